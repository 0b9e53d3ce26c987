// The answer in both modes, and then what `hfl compare` makes of them.
import { button, type Child, element, fill, note, prose } from '../dom';
import type { Mark } from '../editor/editor';
import type { Comparison, Outcome, Span, Translation } from '../engine/replies';
import { type Session, type Side, STACK_MEGABYTES } from '../engine/session';
import { nameOf } from '../engine/translator';
import type { Program } from '../program';
import { figuresView } from './figures';
import { follow, MODES, type Mode, NO_GOAL, type Panel, rejection, type Surroundings, working } from './panel';

/** One mode's part of the answer. */
class Card {
  readonly state = element('span', { class: 'state working' }, 'running');
  readonly written = element('div');
  readonly ending = element('div');
  readonly element;

  constructor(readonly mode: Mode) {
    const heading = element('h2', {}, mode.name, this.state);
    this.element = element('section', { class: `card ${mode.name}` }, heading, this.written, this.ending);
  }

  end(state: string, ...content: Child[]) {
    this.state.textContent = state;
    this.state.className = state === 'value' ? 'state' : 'state bad';
    fill(this.ending, ...content);
  }
}

export class AnswerPanel implements Panel {
  readonly title = 'Answer';
  readonly element = element('div', { class: 'scroll result' });
  readonly isLive = false;
  marks: Mark[] = [];

  constructor(private readonly around: Surroundings) {}

  inputs = ({ optimize, input, seconds }: Program) => [optimize, input, seconds];

  clear() {
    this.marks = [];
    fill(this.element, note('Press Run to see the answer, strict and lazy.', 'empty'));
  }

  run() {
    const cards = MODES.map((mode) => new Card(mode));
    const verdict = element('div', { 'aria-live': 'polite' });
    const figures = element('div');
    this.marks = [];
    fill(this.element, element('div', { class: 'pair' }, ...cards.map((card) => card.element)), verdict, figures);
    const work = async (signal: AbortSignal) => {
      const comparison = await this.#compare(this.around.workspace.session(signal), cards, verdict);
      if (!comparison) return;
      fill(verdict, this.#verdictView(comparison));
      fill(figures, ...figuresView(comparison));
      this.marks = [{ span: comparison.blamed, kind: 'blamed' }];
      this.around.remark();
    };
    void this.around.tasks.start(this, work, (sentence) => {
      for (const card of cards) if (card.state.matches('.working')) card.end('stopped');
      fill(verdict, note(sentence, 'trouble'));
    });
  }

  /** Each mode goes from its timed run to its counted one, so one that never ends holds up nothing of the other. */
  async #compare(session: Session, cards: Card[], progress: HTMLElement): Promise<Comparison | undefined> {
    const translated = await Promise.all(
      cards.map(async (card) => ({
        card,
        module: await session.translate({ product: 'runnable', lazy: card.mode.lazy }),
      })),
    );
    const first = translated.find(({ module }) => module.accepted);
    if (!first?.module.goalType) {
      const rejected = translated.at(-1);
      fill(this.element, first || !rejected ? note(NO_GOAL, 'empty') : rejection(rejected.module));
      return undefined;
    }
    const [strict = {}, lazy = {}] = await Promise.all(
      translated.map(async ({ card, module }): Promise<Side> => {
        const timed = await this.#answer(session, card, module);
        if (cards.every(({ state }) => !state.matches('.working')))
          fill(progress, working('Counting calls and thunks'));
        if (!timed) return {};
        const counting = await session.translate({ product: 'counting', lazy: card.mode.lazy });
        return { timed, counted: counting.accepted ? await session.measure(counting, card.mode.lazy) : undefined };
      }),
    );
    return session.compare(strict, lazy);
  }

  async #answer(session: Session, card: Card, module: Translation) {
    if (!module.accepted) {
      card.end('rejected', rejection(module));
      return undefined;
    }
    const run = await follow(card.written, (onWrite) => session.measure(module, card.mode.lazy, onWrite));
    const outcome = await session.outcome(run);
    const isSilent = outcome.outcome === 'value' && !run.output.length;
    card.end(outcome.outcome, isSilent ? note('It prints nothing.') : this.#endingView(session, outcome));
    return run;
  }

  #endingView(session: Session, { outcome, message, file, line, column }: Outcome): Child {
    if (outcome === 'timed out') return note(`It had not ended after ${session.settings.seconds} s.`, 'trouble');
    if (outcome === 'out of memory')
      return note(`It needs more than the ${STACK_MEGABYTES} MB that a run has here.`, 'trouble');
    if (outcome === 'value') return null;
    const start: Span[0] = [line, column];
    const place = `${file}:${line}:${column}`;
    const isOwn = file === nameOf(session.source.path);
    return element(
      'p',
      { class: 'note trouble' },
      message,
      ' ',
      isOwn ? this.#link(place, [start, start]) : file && place,
    );
  }

  #verdictView({ agree, verdict, explanation, remarks, blamed }: Comparison): HTMLElement {
    const sentences = [explanation ?? [], remarks].flat().map((sentence) => element('p', {}, ...prose(sentence)));
    const place = blamed && element('p', {}, this.#link(`Show the cause, at line ${blamed[0][0]}`, blamed));
    return element(
      'div',
      { class: `verdict ${agree ? 'agree' : 'differ'}` },
      element('strong', {}, verdict),
      ...sentences,
      place,
    );
  }

  #link(label: string, span: Span) {
    return button(label, { class: 'link' }, () => this.around.editor.select(span));
  }
}
