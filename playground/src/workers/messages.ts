// What the page and its workers say to each other.

/** The arguments of a call to bridge/. One that is undefined is left out. */
export type Fields = Record<string, string | number | boolean | Uint8Array | undefined>;

export interface TranslatorCall {
  module: WebAssembly.Module;
  fields: Fields;
}

export type TranslatorTrouble = 'stack' | 'memory' | 'fault';
export type TranslatorReply = { trouble?: TranslatorTrouble };

/** The first message to a Prolog worker. */
export interface PrologParts {
  module: WebAssembly.Module;
  data: ArrayBuffer;
}

/** The second and last. The goal is one of driver.pl, and holds no text of the user's. */
export interface PrologJob {
  goal: string;
  files: Record<string, string>;
  folder: string;
  input: string;
}

export type StreamName = 'output' | 'errors';

/** Of each stream, only so much reaches the page. */
export const BYTES_KEPT = 100_000;

export type PrologNews =
  | { kind: 'started' }
  | { kind: 'wrote'; stream: StreamName; bytes: Uint8Array; length: number; hashOfRest: number }
  | { kind: 'halted'; status: number; report: Uint8Array }
  | { kind: 'crashed'; cause: 'stack' | 'memory' | 'other'; detail: string };
