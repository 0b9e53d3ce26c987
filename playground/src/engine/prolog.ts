// Runs Prolog. Each run has a worker of its own, which is ended afterwards, so no run can affect another.
import type { PrologJob, PrologNews, PrologParts } from '../workers/messages';
import { fetchBytes, fetchModule, fetchScript, once } from './assets';

/** What a run has written to one stream: its start, and enough about the rest to tell whether two are the same. */
export class Written {
  start = new Uint8Array();
  length = 0;
  hashOfRest = 0;

  add(news: PrologNews & { kind: 'wrote' }) {
    const longer = new Uint8Array(this.start.length + news.bytes.length);
    longer.set(this.start);
    longer.set(news.bytes, this.start.length);
    this.start = longer;
    this.length = news.length;
    this.hashOfRest = news.hashOfRest;
  }

  get isCut() {
    return this.length > this.start.length;
  }

  /** Without a character that was cut in two. */
  get text() {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.start, { stream: true });
  }
}

export interface Streams {
  output: Written;
  errors: Written;
}

export type PrologEnd = (PrologNews & { kind: 'halted' | 'crashed' }) | { kind: 'late' };

export interface PrologRun extends Streams {
  end: PrologEnd;
}

export interface Watch {
  signal: AbortSignal;
  onWrite?: (streams: Streams) => void;
}

const fetchProlog = once(() =>
  Promise.all([fetchScript('prolog-worker.js'), fetchModule('swipl-web.wasm'), fetchBytes('swipl-web.data')]),
);

interface Started {
  worker: Worker;
  failure: Promise<PrologEnd>;
}

async function startWorker(): Promise<Started> {
  const [script, module, data] = await fetchProlog();
  const worker = new Worker(script);
  worker.postMessage({ module, data } satisfies PrologParts);
  const failure = new Promise<PrologEnd>((resolve) => {
    worker.onerror = (event) => resolve({ kind: 'crashed', cause: 'other', detail: event.message });
  });
  return { worker, failure };
}

const spares: Promise<Started>[] = [];

/** Starts a Prolog for each mode ahead of need. */
export function warmUp() {
  while (spares.length < 2) {
    const spare = startWorker();
    spare.catch(() => spares.splice(0));
    spares.push(spare);
  }
}

/** The run is ended from outside after `seconds`, unless that is infinite. Stopping it rejects the promise. */
export async function runProlog(job: PrologJob, seconds: number, { signal, onWrite }: Watch): Promise<PrologRun> {
  const { worker, failure } = await (spares.shift() ?? startWorker());
  const streams = { output: new Written(), errors: new Written() };
  let timer: number | undefined;
  try {
    signal.throwIfAborted();
    const end = await new Promise<PrologEnd>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      void failure.then(resolve);
      worker.onmessage = ({ data: news }: MessageEvent<PrologNews>) => {
        if (news.kind === 'started') {
          if (Number.isFinite(seconds)) timer = window.setTimeout(() => resolve({ kind: 'late' }), seconds * 1000);
        } else if (news.kind === 'wrote') {
          streams[news.stream].add(news);
          onWrite?.(streams);
        } else {
          resolve(news);
        }
      };
      worker.postMessage(job);
    });
    return { ...streams, end };
  } finally {
    clearTimeout(timer);
    worker.onmessage = null;
    worker.terminate();
  }
}
