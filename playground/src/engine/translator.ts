// The translator, in a worker that is replaced whenever it must be stopped.
import type { Fields, TranslatorReply, TranslatorTrouble } from '../workers/messages';
import { fetchModule, fetchScript, once } from './assets';
import type { Replies, Translation } from './replies';

export interface Source {
  /** Absolute. Its extension chooses the language. */
  path: string;
  text: string;
  /** What it may import, by path. */
  files: Record<string, string>;
}

export interface Build {
  product: 'module' | 'runnable' | 'counting' | 'laws' | 'types' | 'dump';
  lazy: boolean;
  optimize?: boolean;
  pass?: string;
  goal?: string;
  mentions?: boolean;
}

export const folderOf = (path: string) => path.replace(/\/[^/]*$/, '');
export const nameOf = (path: string) => path.replace(/.*\//, '');
export const stemOf = (path: string) => nameOf(path).replace(/\.[^.]*$/, '');

const TROUBLES: Record<TranslatorTrouble, string> = {
  stack: 'The program is nested too deeply for this browser. Split its longest expression into definitions.',
  memory: 'The translator ran out of memory.',
  fault: 'The translator has crashed. This is a fault in hfl, not in your program.',
};

export const fetchTranslator = once(() => Promise.all([fetchScript('translator-worker.js'), fetchModule('hfl.wasm')]));

export function sourceFields({ path, text, files }: Source): Fields {
  const imports = Object.entries(files).map(([file, content]) => [`file ${file}`, content]);
  return {
    ...Object.fromEntries(imports),
    path,
    text,
    name: nameOf(path),
    module: stemOf(path),
    folder: folderOf(path),
  };
}

export class Translator {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Calls take turns, so stopping one never stops another. */
  ask<Command extends keyof Replies>(command: Command, fields: Fields, signal: AbortSignal): Promise<Replies[Command]> {
    const reply = this.#queue.then(() => this.#call({ ...fields, command }, signal));
    this.#queue = reply.catch(() => {});
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      reply.then((value) => resolve(value as Replies[Command]), reject);
    });
  }

  translate(source: Source, build: Build, signal: AbortSignal): Promise<Translation> {
    return this.ask('translate', { ...sourceFields(source), ...build }, signal);
  }

  async #call(fields: Fields, signal: AbortSignal): Promise<object> {
    const [script, module] = await fetchTranslator();
    signal.throwIfAborted();
    this.#worker ??= new Worker(script);
    const worker = this.#worker;
    let stop = () => {};
    const reply = await new Promise<TranslatorReply>((resolve) => {
      stop = () => resolve({ trouble: 'fault' });
      signal.addEventListener('abort', stop);
      worker.onerror = stop;
      worker.onmessage = (event) => resolve(event.data);
      worker.postMessage({ module, fields });
    });
    signal.removeEventListener('abort', stop);
    if (!reply.trouble) return reply;
    worker.terminate();
    this.#worker = undefined;
    signal.throwIfAborted();
    throw new Error(TROUBLES[reply.trouble]);
  }
}
