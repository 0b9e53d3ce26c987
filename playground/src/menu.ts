// The menu of programs, and the bar of options above the editor.
import { button, byId, choice, element, fill } from './dom';
import { nameOf } from './engine/translator';
import { ALL_EXAMPLES, EXAMPLES, FIRST_EXAMPLE } from './examples';
import { dismiss, notify } from './notices';
import { isFopl, programOf, TIME_LIMITS } from './program';
import { type Draft, draftOf } from './shelf';
import type { Workspace } from './workspace';

const BLANKS = [
  { title: 'New HFL program', program: programOf('main.hfl', '') },
  { title: 'New FOPL program', program: programOf('main.fopl', '') },
];

function titleOf({ program, saved, isForeign }: Draft): string {
  const when = new Date(saved).toLocaleString(undefined, {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  return `${nameOf(program.path)}, ${isForeign ? 'from a link, ' : ''}${when}`;
}

export function connectMenu(workspace: Workspace) {
  const menu = byId('menu', HTMLSelectElement);
  const own = element('optgroup', { label: 'Your programs' });
  const group = (label: string, items: typeof BLANKS) =>
    element('optgroup', { label }, ...items.map(({ title, program }) => new Option(title, program.path)));
  fill(menu, ...Object.entries(EXAMPLES).map(([label, items]) => group(label, items)), group('New', BLANKS), own);

  const show = () => {
    const { draft } = workspace;
    const drafts = workspace.shelf.list();
    fill(own, ...drafts.map((each) => new Option(titleOf(each), each.id)));
    own.hidden = drafts.length === 0;
    menu.value = draft.saved ? draft.id : draft.program.path;
  };
  menu.onchange = () => {
    const example = [...ALL_EXAMPLES, ...BLANKS].find(({ program }) => program.path === menu.value);
    const draft = example ? draftOf(example.program) : workspace.shelf.list().find(({ id }) => id === menu.value);
    if (draft) workspace.open(draft);
  };
  workspace.listen(show);
  addEventListener('storage', show);
}

function deleteDraft(workspace: Workspace) {
  const draft = { ...workspace.draft };
  workspace.shelf.remove(draft);
  workspace.open(draftOf(FIRST_EXAMPLE.program));
  const undo = button('Undo', { class: 'link' }, () => {
    dismiss('deleted');
    workspace.shelf.save(draft);
    workspace.open(draft);
  });
  notify('deleted', `${nameOf(draft.program.path)} is deleted. `, undo);
  undo.focus();
}

export function connectOptions(workspace: Workspace) {
  const name = element('span', { class: 'name' });
  const remove = button('Delete', { class: 'link' }, () => deleteDraft(workspace));
  const languages = choice(
    'language',
    'Language',
    [
      ['HFL', false],
      ['FOPL', true],
    ],
    (fopl) => workspace.change({ path: workspace.program.path.replace(/\w+$/, fopl ? 'fopl' : 'hfl'), lazy: fopl }),
  );
  const levels = choice(
    'level',
    'Optimisation',
    [
      ['-O0', false],
      ['-O1', true],
    ],
    (optimize) => workspace.change({ optimize }),
  );
  levels.element.title = 'The plain scheme, or optimised';
  const limits = TIME_LIMITS.map((seconds) => new Option(`${seconds} s`, String(seconds)));
  const limit = element('select', { 'aria-label': 'Time limit of a run', title: 'Time limit of a run' }, ...limits);
  limit.onchange = () => workspace.change({ seconds: Number(limit.value) });
  const file = element('span', { class: 'file' }, name, remove);
  fill(byId('program-bar', HTMLElement), file, languages.element, levels.element, limit);

  const input = byId('input', HTMLTextAreaElement);
  input.oninput = () => workspace.change({ input: input.value });
  workspace.listen((isAnother) => {
    const { program, draft } = workspace;
    name.textContent = nameOf(program.path);
    remove.hidden = !draft.saved;
    languages.show(isFopl(program));
    levels.show(program.optimize);
    limit.value = String(program.seconds);
    if (!isAnother) return;
    input.value = program.input;
    byId('input-box', HTMLDetailsElement).open = program.input !== '';
  });
}
