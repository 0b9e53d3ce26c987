// What the panels beside the editor have in common.
import { type Child, choice, element, fill, listing, note } from '../dom';
import type { Editor, Mark } from '../editor/editor';
import type { PrologRun, Streams, Written } from '../engine/prolog';
import type { Translation } from '../engine/replies';
import type { Program } from '../program';
import type { Tasks } from '../task';
import type { Workspace } from '../workspace';

export interface Surroundings {
  workspace: Workspace;
  tasks: Tasks;
  editor: Editor;
  /** Does what the Run button does. */
  run(): void;
  /** Tells the editor that the marks of the panel have changed. */
  remark(): void;
}

export interface Panel {
  readonly title: string;
  readonly element: HTMLElement;
  /** A live panel follows the text as it is typed; any other waits for Run. */
  readonly isLive: boolean;
  readonly marks?: Mark[];
  /** All that its result depends on, besides the file. */
  inputs(program: Program): unknown[];
  /** Forgets its result. */
  clear(): void;
  run(): void;
}

export const MODES = [
  { name: 'strict', lazy: false },
  { name: 'lazy', lazy: true },
] as const;
export type Mode = (typeof MODES)[number];

/** Each panel that shows one mode has this switch, and they move together. */
export function modeChoice(workspace: Workspace, name: string): HTMLElement {
  const options = MODES.map((mode): [string, boolean] => [mode.name, mode.lazy]);
  const modes = choice(`${name}-mode`, 'Mode', options, (lazy) => workspace.change({ lazy }));
  workspace.listen(() => modes.show(workspace.program.lazy));
  return modes.element;
}

export const rejection = (translation: Pick<Translation, 'messages'>) =>
  listing(translation.messages.trimEnd(), 'messages');

export const NO_GOAL = 'This program has no goal to run. End it with an expression, or call it from the Query tab.';

export type LayOut = (text: string) => Child[];

function writtenView(written: Written, kind: string, layOut: LayOut = (text) => [text]): Child[] {
  const bytes = (count: number) => count.toLocaleString('en');
  return [
    written.length > 0 && listing(layOut(written.text.replace(/\n$/, '')), kind),
    written.isCut && note(`Only the first ${bytes(written.start.length)} of ${bytes(written.length)} bytes are shown.`),
  ];
}

export const working = (words: string) => element('p', { class: 'note working' }, words);

/** Shows in `place` what a run writes, at most ten times a second, and all of it when the run ends or is stopped. */
export async function follow(
  place: Element,
  start: (onWrite: (streams: Streams) => void) => Promise<PrologRun>,
  layOut?: LayOut,
) {
  let unseen: Streams | undefined;
  const show = () => {
    if (unseen) fill(place, ...writtenView(unseen.output, 'output', layOut), ...writtenView(unseen.errors, 'errors'));
    unseen = undefined;
  };
  const timer = setInterval(show, 100);
  try {
    return await start((streams) => {
      unseen = streams;
    });
  } finally {
    clearInterval(timer);
    show();
  }
}
