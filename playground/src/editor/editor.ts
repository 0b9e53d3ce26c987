// The editor, and the line of status under it.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, lintGutter, nextDiagnostic } from '@codemirror/lint';
import { Compartment, EditorState, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { byId, fill, prose } from '../dom';
import type { Span } from '../engine/replies';
import { isFopl } from '../program';
import type { Workspace } from '../workspace';
import { checking, mentionAt, rangeOf } from './checking';
import { colours, fopl, hfl } from './languages';

const setMarks = StateEffect.define<DecorationSet>();

/** The places that a panel is speaking of. They last until the next edit. */
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { docChanged, effects }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : shown),
  provide: (field) => EditorView.decorations.from(field),
});

export interface Mark {
  span: Span | null;
  kind: 'strict' | 'lazy' | 'blamed';
}

const counted = (count: number, noun: string) => (count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : []);

export class Editor {
  readonly #view = new EditorView({ parent: byId('editor', HTMLElement) });
  readonly #problems = byId('problems', HTMLButtonElement);
  readonly #language = new Compartment();
  readonly #checking;

  constructor(private readonly workspace: Workspace) {
    this.#checking = checking(
      () => workspace.source,
      (underlines) => this.#count(underlines),
    );
    this.#problems.onclick = () => {
      this.#view.focus();
      nextDiagnostic(this.#view);
    };
    workspace.listen((isAnother) => {
      if (isAnother) this.#open();
      else if (this.#language.get(this.#view.state) !== this.#languageNow)
        this.#view.dispatch({ effects: this.#language.reconfigure(this.#languageNow) });
    });
  }

  mark(wanted: Mark[]) {
    const ranges = wanted.flatMap(({ span, kind }) => {
      const { from, to } = span ? rangeOf(this.#view.state.doc, span) : { from: 0, to: 0 };
      return from < to ? [Decoration.mark({ class: `marked ${kind}` }).range(from, to)] : [];
    });
    this.#view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
  }

  select(span: Span) {
    const { from, to } = rangeOf(this.#view.state.doc, span);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  get #languageNow() {
    return isFopl(this.workspace.program) ? fopl : hfl;
  }

  /** A new state has a new history, so undoing never brings back another program. Tab is left to move the focus. */
  #open() {
    const type = byId('type', HTMLElement);
    const extensions = [
      this.#language.of(this.#languageNow),
      colours,
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      bracketMatching(),
      history(),
      marks,
      this.#checking,
      keymap.of([{ key: 'F8', run: nextDiagnostic }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Source' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        type.textContent = mentionAt(state, state.selection.main.head)?.words ?? '';
        if (docChanged) this.workspace.change({ text: state.doc.toString() });
      }),
    ];
    this.#view.setState(EditorState.create({ doc: this.workspace.program.text, extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
    this.#problems.textContent = 'Checking…';
    this.#problems.className = 'link';
    type.textContent = '';
  }

  #count(underlines: Diagnostic[]) {
    const errors = underlines.filter(({ severity }) => severity === 'error').length;
    const counts = [...counted(errors, 'error'), ...counted(underlines.length - errors, 'warning')];
    const first = underlines[0]?.message;
    fill(this.#problems, ...prose(first ? `${counts.join(', ')}: ${first}` : 'No problems'));
    this.#problems.className = `link ${errors ? 'bad' : first ? 'doubtful' : 'good'}`;
  }
}
