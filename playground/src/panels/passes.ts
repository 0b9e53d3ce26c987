// The program after each pass, as `hfl dump` prints it, and at the end the Prolog module.
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { button, element, fill, note, prose, setUsable } from '../dom';
import { colours, fopl, hfl, prolog } from '../editor/languages';
import type { Pass } from '../engine/replies';
import { isFopl, type Program } from '../program';
import { modeChoice, type Panel, rejection, type Surroundings, working } from './panel';

const MODULE: Pass = { name: '', summary: 'the module that `hfl build` writes' };
/** A module starts with its border to Prolog, and is opened past that. */
const OWN_CLAUSES = '% ---- The program';

/** The optimiser's passes lie between these two, and at -O0 all but one of them do nothing. */
function passesAt(all: Pass[], optimize: boolean): Pass[] {
  const place = (name: string) => all.findIndex((pass) => pass.name === name);
  const isOptimizing = (index: number) => index > place('closures') && index < place('sequentialize');
  return [...all.filter((_, index) => optimize || !isOptimizing(index)), MODULE];
}

export class PassesPanel implements Panel {
  readonly title = 'Passes';
  readonly isLive = true;
  readonly element;
  readonly #menu = element('select', { 'aria-label': 'Pass' });
  readonly #earlier = button('←', { 'aria-label': 'Earlier pass' }, () => this.#move(-1));
  readonly #later = button('→', { 'aria-label': 'Later pass' }, () => this.#move(1));
  readonly #summary = element('span', { class: 'summary' });
  readonly #body = element('div', { class: 'result fitted code' });
  readonly #view = new EditorView();

  constructor(private readonly around: Surroundings) {
    const { workspace } = around;
    this.#menu.onchange = () => workspace.change({ pass: this.#menu.value });
    const controls = [this.#earlier, this.#menu, this.#later, this.#summary, modeChoice(workspace, 'passes')];
    this.element = element('div', { class: 'stack' }, element('div', { class: 'bar' }, ...controls), this.#body);
  }

  inputs = ({ lazy, optimize, pass }: Program) => [lazy, optimize, pass];

  clear() {
    fill(this.#body, working('Translating'));
  }

  run() {
    const { workspace, tasks } = this.around;
    const { program } = workspace;
    const work = async (signal: AbortSignal) => {
      const session = workspace.session(signal);
      const pass = this.#offer(passesAt(await session.passes(), program.optimize), program.pass);
      const translation = await session.translate({ product: pass ? 'dump' : 'module', pass, lazy: program.lazy });
      if (!translation.accepted) return fill(this.#body, rejection(translation));
      const isSource = isFopl(program) && (pass === 'parse' || pass === 'types');
      this.#show(translation.output, !pass ? prolog : isSource ? fopl : hfl);
    };
    void tasks.start(this, work, (sentence) => fill(this.#body, note(sentence, 'trouble')));
  }

  /** Returns the pass that is shown, which is the module if the wanted one is not among them. */
  #offer(passes: Pass[], wanted: string): string {
    const shown = passes.find(({ name }) => name === wanted) ?? MODULE;
    if (this.#menu.length !== passes.length)
      fill(this.#menu, ...passes.map(({ name }, index) => new Option(`${index + 1}. ${name || 'Prolog'}`, name)));
    this.#menu.value = shown.name;
    fill(this.#summary, ...prose(shown.summary));
    setUsable(this.#earlier, shown !== passes[0]);
    setUsable(this.#later, shown !== MODULE);
    return shown.name;
  }

  #move(by: number) {
    const next = this.#menu.options[this.#menu.selectedIndex + by];
    if (!next) return;
    next.selected = true;
    this.around.workspace.change({ pass: next.value });
  }

  #show(text: string, language: typeof hfl) {
    const attributes = EditorView.contentAttributes.of({ 'aria-label': 'The program after the pass' });
    const extensions = [language, colours, attributes, EditorState.readOnly.of(true)];
    const start = language === prolog ? text.indexOf(`\n${OWN_CLAUSES}`) + 1 : 0;
    if (!this.#view.dom.isConnected) fill(this.#body, this.#view.dom);
    this.#view.setState(EditorState.create({ doc: text, extensions, selection: { anchor: start } }));
    this.#view.dispatch({ effects: EditorView.scrollIntoView(start, { y: 'start', yMargin: 12 }) });
  }
}
