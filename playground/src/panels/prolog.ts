// The two panels that show what one run of Prolog writes: a query against the module, and a FOPL program's law tests.
import { button, type Child, element, fill, note } from '../dom';
import type { PrologEnd, PrologRun, Streams } from '../engine/prolog';
import type { Translation } from '../engine/replies';
import { type Session, troubleOf } from '../engine/session';
import type { Build } from '../engine/translator';
import type { Program } from '../program';
import { follow, type LayOut, modeChoice, type Panel, rejection, type Surroundings, working } from './panel';

type Start = (session: Session, module: Translation, onWrite: (streams: Streams) => void) => Promise<PrologRun>;

/** A run that has halted has said itself how it went. */
function endView(end: PrologEnd, seconds: number): Child {
  if (end.kind === 'halted') return null;
  if (end.kind === 'late') return note(`It had not ended after ${seconds} s.`, 'trouble');
  return note(`It ended early: ${troubleOf(end) ?? 'out of memory'}.`, 'trouble');
}

function runInto(
  place: HTMLElement,
  { workspace, tasks }: Surroundings,
  product: Build['product'],
  start: Start,
  layOut?: LayOut,
) {
  const written = element('div');
  const ending = element('div', {}, working('Running'));
  fill(place, written, ending);
  const work = async (signal: AbortSignal) => {
    const session = workspace.session(signal);
    const module = await session.translate({ product, lazy: workspace.program.lazy });
    if (!module.accepted) return fill(ending, rejection(module));
    const { end } = await follow(written, (onWrite) => start(session, module, onWrite), layOut);
    fill(ending, endView(end, session.settings.seconds));
  };
  void tasks.start(place, work, (sentence) => fill(ending, note(sentence, 'trouble')));
}

/** The heads of the exports, from their PlDoc comments. A hook for the compiler stands among them. */
function exportsOf(module: string): string[] {
  const section = module.split(/^% ---- /m).find((part) => part.startsWith('Exports')) ?? '';
  const heads = Array.from(section.matchAll(/^%! +(.*) is \w+\.$/gm), ([, head]) => head ?? '');
  return heads.filter((head) => !head.startsWith('goal_expansion('));
}

export class QueryPanel implements Panel {
  readonly title = 'Query';
  readonly isLive = false;
  readonly element;
  readonly #field = element('input', {
    type: 'text',
    placeholder: 'main(Result)',
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  readonly #answers = element('div', { class: 'result', 'aria-live': 'polite' });
  readonly #exports = element('div', { class: 'exports' });

  constructor(private readonly around: Surroundings) {
    const { workspace } = around;
    this.#field.setAttribute('aria-label', 'Prolog query');
    this.#field.oninput = () => workspace.change({ query: this.#field.value });
    this.#field.onkeydown = (event) => {
      if (event.key === 'Enter' && !event.isComposing) around.run();
    };
    workspace.listen((isAnother) => {
      if (isAnother) this.#field.value = workspace.program.query;
    });
    const field = element('label', { class: 'field query' }, '?-', this.#field);
    const bar = element('div', { class: 'bar' }, field, button('Ask', {}, around.run), modeChoice(workspace, 'query'));
    this.element = element(
      'div',
      { class: 'stack' },
      bar,
      element('div', { class: 'scroll' }, this.#answers, this.#exports),
    );
  }

  inputs = ({ lazy, optimize, input, query }: Program) => [lazy, optimize, input, query];

  clear() {
    fill(
      this.#answers,
      note('Call the module from Prolog. A function takes its result as one more argument.', 'empty'),
    );
    fill(this.#exports);
  }

  run() {
    const query = this.around.workspace.program.query.trim().replace(/^\?-/, '') || this.#field.placeholder;
    runInto(this.#answers, this.around, 'module', (session, module, onWrite) => {
      const heads = exportsOf(module.output).map((head) => element('li', {}, element('code', {}, head)));
      fill(this.#exports, heads.length > 0 && element('h2', {}, 'The module exports'), element('ul', {}, ...heads));
      return session.query(module, query, onWrite);
    });
  }
}

/** A law's line starts with its verdict; the lines of a counterexample are indented. */
function lawLines(report: string): Child[] {
  return report.split('\n').map((line) => {
    const [, verdict = '', rest = line] = line.match(/^(\S+(?: \S+)?) {2,}(.*)/) ?? [];
    const kind = verdict === 'holds' ? 'good' : 'bad';
    return element('span', { class: 'law' }, element('b', { class: kind }, verdict), element('span', {}, rest.trim()));
  });
}

export class LawsPanel implements Panel {
  readonly title = 'Laws';
  readonly isLive = false;
  readonly element;
  readonly #report = element('div', { class: 'scroll result' });

  constructor(private readonly around: Surroundings) {
    const summary = element('span', { class: 'summary' }, 'tries each class against the laws of its type');
    const controls = [button('Test the laws', {}, around.run), summary, modeChoice(around.workspace, 'laws')];
    this.element = element('div', { class: 'stack' }, element('div', { class: 'bar' }, ...controls), this.#report);
  }

  inputs = ({ lazy, optimize }: Program) => [lazy, optimize];

  clear() {
    fill(this.#report, note('Press Run to test the laws.', 'empty'));
  }

  run() {
    const { lazy } = this.around.workspace.program;
    runInto(
      this.#report,
      this.around,
      'laws',
      (session, module, onWrite) => session.execute(module, lazy, onWrite),
      lawLines,
    );
  }
}
