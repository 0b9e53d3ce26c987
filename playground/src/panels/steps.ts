// The steps of both modes side by side, up to a position that moves forward and back.
import { button, type Child, element, fill, listing, note, prose, setUsable } from '../dom';
import type { Mark } from '../editor/editor';
import type { Step, Steps } from '../engine/replies';
import type { Program } from '../program';
import { MODES, type Mode, NO_GOAL, type Panel, rejection, type Surroundings, working } from './panel';

const FIRST_LIMIT = 200;
const LAST_LIMIT = 3200;

function stepView(step: Step, number: number): HTMLElement {
  return element(
    'li',
    { value: String(number) },
    ...step.definitions.map((definition) => element('code', { class: 'definition' }, definition)),
    element('code', { class: 'expression' }, step.before, step.marked && element('mark', {}, step.marked), step.after),
    step.variables.length > 0 && element('code', { class: 'variables' }, `where ${step.variables.join(', ')}`),
    step.reason &&
      element(
        'span',
        { class: 'reason' },
        ...prose(step.reason),
        step.citesRule && step.span && `, line ${step.span[0][0]}`,
      ),
  );
}

/** One mode's steps. Only those up to the position are in the page. */
class Column {
  readonly #list = element('ol', { class: 'steps', tabindex: '0' });
  readonly #foot = element('div', { class: 'foot', 'aria-live': 'polite' });
  readonly element;

  constructor(
    readonly mode: Mode,
    readonly steps: Steps,
  ) {
    const isWhole = steps.end === 'value' || steps.end === 'error';
    const count = `${this.last}${isWhole ? '' : '+'} step${this.last === 1 ? '' : 's'}`;
    const heading = element('h2', {}, mode.name, element('span', { class: 'state' }, steps.steps.length > 0 && count));
    this.#list.setAttribute('aria-label', `Steps, ${mode.name}`);
    this.element = element('section', { class: `card ${mode.name}` }, heading, this.#list, this.#foot);
  }

  get last() {
    return Math.max(0, this.steps.steps.length - 1);
  }

  show(position: number): Mark {
    const shown = this.steps.steps.slice(0, position + 1);
    while (this.#list.childElementCount > shown.length) this.#list.lastElementChild?.remove();
    const have = this.#list.childElementCount;
    this.#list.append(...shown.slice(have).map((step, index) => stepView(step, have + index)));
    const output = shown.map((step) => step.written).join('');
    fill(this.#foot, output && listing(output.replace(/\n$/, ''), 'output'), position >= this.last && this.#endView());
    this.#list.scrollTop = this.#list.scrollHeight;
    return { span: shown.at(-1)?.span ?? null, kind: this.mode.name };
  }

  #endView(): Child {
    const { end, result, messages } = this.steps;
    if (end === 'value') return note('That is the value.', 'good');
    if (end === 'error') return element('p', { class: 'note trouble' }, `error: ${result}`);
    if (end === 'rejected' && messages.includes('error')) return rejection(this.steps);
    return note(result || NO_GOAL);
  }
}

export class StepsPanel implements Panel {
  readonly title = 'Steps';
  readonly isLive = true;
  readonly element;
  marks: Mark[] = [];
  readonly #body = element('div', { class: 'result fitted' });
  readonly #slider = element('input', { type: 'range', min: '0', max: '0', value: '0', 'aria-label': 'Step' });
  readonly #counter = element('output', { class: 'counter' });
  readonly #back = button('← Back', {}, () => this.#go(this.#position - 1));
  readonly #forward = button('Forward →', {}, () => this.#go(this.#position + 1));
  readonly #more = button('More steps', {}, () => this.#load(this.#limit * 4, this.#position));
  #columns: Column[] = [];
  #position = 0;
  #limit = FIRST_LIMIT;

  constructor(private readonly around: Surroundings) {
    const { workspace } = around;
    const over = element('input', {
      type: 'text',
      placeholder: 'map, foldl',
      spellcheck: 'false',
      autocapitalize: 'off',
    });
    over.onchange = () => workspace.change({ over: over.value });
    workspace.listen((isAnother) => {
      if (isAnother) over.value = workspace.program.over;
    });
    this.#slider.oninput = () => this.#go(this.#slider.valueAsNumber);
    const controls = [this.#back, this.#forward, this.#slider, this.#counter, this.#more];
    const bar = element('div', { class: 'bar' }, ...controls, element('label', { class: 'field' }, 'Step over', over));
    this.element = element('div', { class: 'stack' }, bar, this.#body);
    this.element.onkeydown = (event) => {
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (move && !event.altKey && !(event.target instanceof HTMLInputElement)) this.#go(this.#position + move);
    };
  }

  inputs = ({ input, over }: Program) => [input, over];

  clear() {
    this.#show([], note('Press Run to see the steps.', 'empty'));
  }

  run() {
    this.#load(FIRST_LIMIT, 0);
  }

  #load(limit: number, position: number) {
    const { workspace, tasks } = this.around;
    const work = async (signal: AbortSignal) => {
      const session = workspace.session(signal);
      const { over } = workspace.program;
      if (!this.#columns.length) fill(this.#body, working('Working out the steps'));
      const columns = await Promise.all(
        MODES.map(async (mode) => new Column(mode, await session.step(mode.lazy, limit, over))),
      );
      this.#limit = limit;
      this.#show(columns, element('div', { class: 'pair' }, ...columns.map((column) => column.element)), position);
    };
    void tasks.start(this, work, (sentence) => this.#show([], note(sentence, 'trouble')));
  }

  #show(columns: Column[], view: HTMLElement, position = 0) {
    this.#columns = columns;
    fill(this.#body, view);
    this.#go(position);
  }

  #go(wanted: number) {
    const last = Math.max(0, ...this.#columns.map((column) => column.last));
    const position = Math.min(Math.max(wanted, 0), last);
    this.#position = position;
    this.#slider.max = String(last);
    this.#slider.value = String(position);
    this.#counter.value = `${position} of ${last}`;
    setUsable(this.#back, position > 0);
    setUsable(this.#forward, position < last);
    this.#more.hidden = this.#limit >= LAST_LIMIT || !this.#columns.some(({ steps }) => steps.end === 'limit');
    this.marks = this.#columns.map((column) => column.show(position));
    this.around.remark();
  }
}
