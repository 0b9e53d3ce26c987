// A program with its options: all that a link holds, and all that is saved.

export const TABS = ['answer', 'steps', 'passes', 'query', 'laws'] as const;
export type Tab = (typeof TABS)[number];
export const TIME_LIMITS = [2, 10, 60, 600];

export interface Program {
  /** Among the examples, which it may import. The extension chooses the language. */
  path: string;
  text: string;
  input: string;
  query: string;
  /** The functions that the steps pass over. */
  over: string;
  /** For all that shows one mode only. */
  lazy: boolean;
  optimize: boolean;
  seconds: number;
  tab: Tab;
  /** Empty for the finished module. */
  pass: string;
}

export const isFopl = (program: Pick<Program, 'path'>) => program.path.endsWith('.fopl');

export function programOf(path: string, text: string, more: Partial<Program> = {}): Program {
  const lazy = isFopl({ path });
  return {
    path,
    text,
    input: '',
    query: '',
    over: '',
    lazy,
    optimize: true,
    seconds: 10,
    tab: 'answer',
    pass: '',
    ...more,
  };
}

/** Whether the two hold the same things that someone has typed. */
export const hasSameText = (one: Program, other: Program) =>
  (['path', 'text', 'input', 'query'] as const).every((key) => one[key] === other[key]);

/** Checks what has come from a link or from storage. An option that makes no sense gets its default. */
export function readProgram(data: unknown): Program | undefined {
  const given: Record<string, unknown> = Object(data);
  const { path, text } = given;
  if (typeof text !== 'string' || typeof path !== 'string') return undefined;
  if (!/^(\w{1,40}\/)?\w{1,40}\.(hfl|fopl)$/.test(path)) return undefined;
  const plain = programOf(path, text);
  const entries = Object.entries(plain).map(([key, value]) => [
    key,
    typeof given[key] === typeof value ? given[key] : value,
  ]);
  const program: Program = Object.fromEntries(entries);
  if (!TABS.includes(program.tab)) program.tab = plain.tab;
  if (!TIME_LIMITS.includes(program.seconds)) program.seconds = plain.seconds;
  return program;
}
