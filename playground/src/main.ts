// Puts the page together.
import { button, byId, setUsable } from './dom';
import { Editor } from './editor/editor';
import { warmUp } from './engine/prolog';
import { connectMenu, connectOptions } from './menu';
import { dismiss, notify } from './notices';
import { Tabs } from './panels/tabs';
import { copyLink, download, openLink } from './sharing';
import { tryStorage } from './shelf';
import { Tasks } from './task';
import { Workspace } from './workspace';

function connectTheme() {
  const menu = byId('theme', HTMLSelectElement);
  const show = () => document.documentElement.setAttribute('data-theme', menu.value);
  menu.value = tryStorage(() => localStorage.getItem('hfl.theme')) ?? '';
  menu.onchange = () => {
    tryStorage(() => localStorage.setItem('hfl.theme', menu.value));
    show();
  };
  show();
}

function connectWarnings(workspace: Workspace, run: () => void) {
  let hadRefused = false;
  workspace.listen((isAnother) => {
    const { hasRefused } = workspace.shelf;
    if (!workspace.draft.isForeign) dismiss('foreign');
    else if (isAnother)
      notify(
        'foreign',
        'This program came by link, and has not been run. Your own are in the menu. ',
        button('Run it', { class: 'link' }, run),
      );
    if (!hasRefused) dismiss('storage');
    else if (!hadRefused) notify('storage', 'The browser will not save your programs. To keep one, copy its link.');
    hadRefused = hasRefused;
  });
  addEventListener('beforeunload', (event) => {
    if (workspace.shelf.hasRefused) event.preventDefault();
  });
}

/** Ahead of the editor, which has a use of its own for Ctrl+Enter. */
function connectKeys(actions: Record<string, () => void>) {
  const onKey = (event: KeyboardEvent) => {
    const act = (event.ctrlKey || event.metaKey) && actions[event.key];
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  };
  addEventListener('keydown', onKey, { capture: true });
}

async function start() {
  warmUp();
  const workspace = new Workspace();
  const stopButton = byId('stop', HTMLButtonElement);
  const tasks = new Tasks((isBusy) => {
    setUsable(stopButton, isBusy);
    if (!isBusy) warmUp();
  });
  const tabs = new Tabs(workspace, tasks, new Editor(workspace));
  const run = () => tabs.run();
  const stop = () => tasks.stop();
  connectTheme();
  connectMenu(workspace);
  connectOptions(workspace);
  connectWarnings(workspace, run);
  connectKeys({ Enter: run, '.': stop });
  byId('run', HTMLButtonElement).onclick = () => {
    run();
    byId('results', HTMLElement).scrollIntoView({ block: 'nearest' }); // on a phone they are below the editor
  };
  stopButton.onclick = stop;
  byId('share', HTMLButtonElement).onclick = () => copyLink(workspace);
  byId('download', HTMLButtonElement).onclick = () => download(workspace, tasks);
  addEventListener('hashchange', () => openLink(workspace));
  if (!(await openLink(workspace))) workspace.open(workspace.draft);
}

void start();
