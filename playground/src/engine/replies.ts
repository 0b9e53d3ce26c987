// What bridge/ answers to each of its commands.

/** From 1; the column counts characters. */
export type Position = [line: number, column: number];
export type Span = [start: Position, end: Position];

export interface Diagnostic {
  isError: boolean;
  file: string | null;
  /** Null if it is not in the program's own file. */
  span: Span | null;
  title: string;
  notes: string[];
  hints: string[];
}

export interface Translation {
  accepted: boolean;
  output: string;
  goalType: string | null;
  counters: number;
  readsInput: boolean;
  /** The diagnostics as the command prints them. */
  messages: string;
  diagnostics: Diagnostic[];
  mentions: { span: Span | null; type: string }[];
}

export interface Pass {
  name: string;
  summary: string;
}

export interface Outcome {
  outcome: 'value' | 'error' | 'rejected' | 'out of memory' | 'timed out';
  message: string | null;
  file: string | null;
  line: number;
  column: number;
}

/** One quantity, strict and lazy. */
export interface Figure {
  label: string;
  place: string;
  ratio: string;
  shown: [string, string];
  shares: [number, number];
}

export interface Comparison {
  agree: boolean;
  verdict: string;
  explanation: string | null;
  blamed: Span | null;
  remarks: string[];
  costs: Figure[];
  calls: Figure[];
  note: string | null;
  memoryTop: string | null;
  memory: [number[], number[]];
}

export interface Step {
  before: string;
  marked: string;
  after: string;
  reason: string;
  span: Span | null;
  /** The span is a clause or the like, whose line is worth giving. */
  citesRule: boolean;
  definitions: string[];
  variables: string[];
  /** Since the step before. */
  written: string;
}

export interface Steps {
  steps: Step[];
  end: 'value' | 'error' | 'limit' | 'stopped' | 'rejected';
  result: string | null;
  messages: string;
  /** A goal that Prolog must answer before the steps can go on. */
  wanted: string | null;
}

export interface Replies {
  translate: Translation;
  passes: { passes: Pass[] };
  outcome: Outcome;
  compare: Comparison;
  step: Steps;
}
