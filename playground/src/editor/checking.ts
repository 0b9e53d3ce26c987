// Asks the translator about the text as it is typed: what is wrong with it, and the type of each name.
import { linter, type Diagnostic as Underline } from '@codemirror/lint';
import { type EditorState, type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { element, prose } from '../dom';
import type { Diagnostic, Position, Span } from '../engine/replies';
import { type Source, Translator } from '../engine/translator';

const PAUSE_MILLISECONDS = 250;
const MOST_UNDERLINES = 100;

interface Range {
  from: number;
  to: number;
}

/** The translator's columns count characters, and the editor's UTF-16 units. */
function offsetOf(text: Text, [number, column]: Position): number {
  if (number > text.lines) return text.length;
  const line = text.line(number);
  const hasPairs = /[\ud800-\udbff]/.test(line.text);
  const units = hasPairs ? [...line.text].slice(0, column - 1).join('').length : column - 1;
  return Math.min(line.from + units, line.to);
}

export const rangeOf = (text: Text, [start, end]: Span): Range => ({
  from: offsetOf(text, start),
  to: offsetOf(text, end),
});

interface Mention extends Range {
  type: string;
}

const setMentions = StateEffect.define<Mention[]>();

const mentions = StateField.define<Mention[]>({
  create: () => [],
  update: (known, { docChanged, effects }) =>
    effects.find((effect) => effect.is(setMentions))?.value ?? (docChanged ? [] : known),
});

/** The innermost, of those that are short enough to be shown. */
export function mentionAt(state: EditorState, at: number): (Mention & { words: string }) | undefined {
  const around = state.field(mentions).filter(({ from, to }) => from <= at && at <= to);
  const [inner] = around.sort((one, other) => one.to - one.from - (other.to - other.from));
  if (!inner) return undefined;
  const text = state.sliceDoc(inner.from, inner.to);
  return /\s/.test(text) ? undefined : { ...inner, words: `${text} : ${inner.type}` };
}

const typeOnHover = hoverTooltip(
  (view, at) => {
    const mention = mentionAt(view.state, at);
    if (!mention) return null;
    const dom = element('code', { class: 'type-tip' }, mention.words);
    return { pos: mention.from, end: mention.to, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

function underlineOf(text: Text, diagnostic: Diagnostic, isStrictOnly: boolean): Underline {
  const { span, file, title, notes, hints } = diagnostic;
  const message = `${isStrictOnly ? 'in strict mode: ' : ''}${span || !file ? '' : `${file}: `}${title}`;
  return {
    ...(span ? rangeOf(text, span) : { from: 0, to: 0 }),
    severity: diagnostic.isError && !isStrictOnly ? 'error' : 'warning',
    message,
    renderMessage: () =>
      element(
        'div',
        { class: 'message' },
        element('strong', {}, ...prose(message)),
        ...[...notes, ...hints.map((hint) => `hint: ${hint}`)].map((line) => element('div', {}, ...prose(line))),
      ),
  };
}

/** Lazy mode accepts all that strict mode does, so it finds the errors, and what only strict mode says is a warning. */
export function checking(sourceNow: () => Source, onChecked: (underlines: Underline[]) => void): Extension {
  const translator = new Translator();
  let latest = new AbortController();

  async function check(text: Text, signal: AbortSignal) {
    const source = sourceNow();
    if (!source.text.trim()) return { underlines: [], found: [] };
    const lazy = await translator.translate(source, { product: 'types', lazy: true, mentions: true }, signal);
    const strict = lazy.accepted ? await translator.translate(source, { product: 'types', lazy: false }, signal) : lazy;
    const said = new Set(lazy.diagnostics.map((diagnostic) => JSON.stringify(diagnostic)));
    const strictOnly = strict.diagnostics.filter((diagnostic) => !said.has(JSON.stringify(diagnostic)));
    return {
      underlines: [
        ...lazy.diagnostics.slice(0, MOST_UNDERLINES).map((diagnostic) => underlineOf(text, diagnostic, false)),
        ...strictOnly.slice(0, MOST_UNDERLINES).map((diagnostic) => underlineOf(text, diagnostic, true)),
      ],
      found: lazy.mentions.flatMap(({ span, type }) => (span ? [{ ...rangeOf(text, span), type }] : [])),
    };
  }

  const underlining = linter(
    async (view) => {
      latest.abort();
      latest = new AbortController();
      const { signal } = latest;
      const text = view.state.doc;
      const { underlines, found } = await check(text, signal).catch(({ message }: Error) => ({
        underlines: [{ from: 0, to: 0, severity: 'error', message } satisfies Underline],
        found: [],
      }));
      if (view.state.doc !== text || signal.aborted) return [];
      view.dispatch({ effects: setMentions.of(found) });
      onChecked(underlines);
      return underlines;
    },
    { delay: PAUSE_MILLISECONDS, needsRefresh: (update) => update.transactions.some((t) => t.reconfigured) },
  );
  return [mentions, typeOnHover, underlining];
}
