// Colours for HFL, FOPL and Prolog. This goes by the tokens alone; the translator does the parsing.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface Syntax {
  lineComment: string;
  blockComment: [open: string, close: string];
  commentsNest: boolean;
  /** The first that matches gives the token its tag. */
  tokens: [RegExp, string | null][];
}

const NAME_PART = String.raw`(?:(?!λ)[\p{L}\p{M}\p{N}_'])`;
const NAME = String.raw`(?![λ\d'])${NAME_PART}+\??`;
const pattern = (source: string) => new RegExp(`^(?:${source})`, 'u');
const words = (list: string) => pattern(`(?:${list.replaceAll(' ', '|')})(?!${NAME_PART}|\\?)`);
const STRING = /^"(?:[^"\\]|\\.)*"?/;
const NUMBER = /^\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/;

function skipComment(stream: StringStream, state: { depth: number }, syntax: Syntax) {
  const [open, close] = syntax.blockComment;
  while (state.depth && !stream.eol()) {
    if (stream.match(close)) state.depth--;
    else if (syntax.commentsNest && stream.match(open)) state.depth++;
    else stream.next();
  }
}

function languageOf(syntax: Syntax) {
  const [open, close] = syntax.blockComment;
  return StreamLanguage.define({
    languageData: { commentTokens: { line: syntax.lineComment, block: { open, close } } },
    startState: () => ({ depth: 0 }),
    token(stream, state) {
      if (!state.depth && stream.match(open)) state.depth = 1;
      if (state.depth) {
        skipComment(stream, state, syntax);
        return 'comment';
      }
      if (stream.eatSpace()) return null;
      if (stream.match(syntax.lineComment) || (stream.sol() && stream.match('#!'))) {
        stream.skipToEnd();
        return 'comment';
      }
      const found = syntax.tokens.find(([token]) => stream.match(token));
      if (!found) stream.next();
      return found ? found[1] : null;
    },
  });
}

const DASHES = { lineComment: '--', blockComment: ['{-', '-}'], commentsNest: true } satisfies Partial<Syntax>;

export const hfl = languageOf({
  ...DASHES,
  tokens: [
    [STRING, 'string'],
    [/^'(?:[^'\\]|\\u\{\w+\}|\\.)'/u, 'string'],
    [NUMBER, 'number'],
    [pattern(`'${NAME}`), 'typeName'],
    [pattern(`#(?:${NAME})?`), 'atom'],
    [words('let letrec and in type if then else case of when as end try catch begin div mod'), 'keyword'],
    [words('export extern import'), 'keyword'],
    [/^(?:opaque(?=\s+type\b)|▲|\?-)/, 'keyword'],
    [words('true false'), 'atom'],
    [words('int real string atom bool unit'), 'typeName'],
    [pattern(NAME), null],
    [/^(?:[-+*/^<>=!&|\\□→×λ]|\.\.)/, 'operator'],
  ],
});

export const fopl = languageOf({
  ...DASHES,
  tokens: [
    [STRING, 'string'],
    [NUMBER, 'number'],
    [words('Type Class Function Laws End Typeof Super Inherit Constructors Selectors Methods'), 'keyword'],
    [words('Hidden Var Val When Import throw new div mod'), 'keyword'],
    [words('true false'), 'atom'],
    [pattern(`[A-Z][A-Z0-9_]*(?!${NAME_PART})`), 'typeName'],
    [pattern(NAME), null],
    [/^(?:[-+*/^<>=!&|$←→≡]|::)/, 'operator'],
  ],
});

export const prolog = languageOf({
  lineComment: '%',
  blockComment: ['/*', '*/'],
  commentsNest: false,
  tokens: [
    [STRING, 'string'],
    [/^0'(?:\\.|.)/u, 'number'],
    [NUMBER, 'number'],
    [/^(?:'(?:[^'\\]|\\.)*'?|\p{Ll}[\p{L}\p{N}_]*)(?=\()/u, null],
    [/^'(?:[^'\\]|\\.)*'?/, 'atom'],
    [words('is mod rem div'), 'operator'],
    [/^[\p{Lu}_][\p{L}\p{N}_]*/u, 'typeName'],
    [/^[\p{L}\p{N}_]+/u, null],
    [/^(?::-|->|;|!)/, 'keyword'],
    [/^[-+*/\\^<>=~:?@#$&|]+/, 'operator'],
  ],
});

/** style.css has the colours, for both themes. */
export const colours = syntaxHighlighting(
  HighlightStyle.define(
    (['comment', 'string', 'number', 'atom', 'keyword', 'typeName', 'operator'] as const).map((name) => ({
      tag: tags[name],
      class: `token-${name.toLowerCase()}`,
    })),
  ),
);
