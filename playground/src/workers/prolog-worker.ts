// One SWI-Prolog, for one run. It starts as soon as it has its parts, so that it is ready when the job comes.
import load, { type Swipl } from 'swipl-wasm/dist/swipl/swipl-web.js';
import driver from './driver.pl';
import { causeOf, fromModule } from './emscripten';
import { BYTES_KEPT, type PrologJob, type PrologNews, type PrologParts, type StreamName } from './messages';
import unicode from './unicode.pl';

const tell = (news: PrologNews) => self.postMessage(news);

/** Sends the first lines as they come and then larger pieces, so that endless output cannot swamp the page. */
class Stream {
  #waiting: number[] = [];
  #length = 0;
  #hashOfRest = 0;
  #pieces = 0;

  constructor(private readonly name: StreamName) {}

  put = (signed: number) => {
    const byte = signed & 255;
    if (++this.#length <= BYTES_KEPT) this.#waiting.push(byte);
    else this.#hashOfRest = Math.imul(this.#hashOfRest ^ byte, 0x01000193) >>> 0; // FNV-1a
    const pieceBytes = this.#length <= BYTES_KEPT ? 4096 : 1 << 17;
    if ((byte === 10 && this.#pieces < 100) || this.#length % pieceBytes === 0) this.flush();
  };

  flush() {
    this.#pieces++;
    const bytes = Uint8Array.from(this.#waiting.splice(0));
    tell({ kind: 'wrote', stream: this.name, bytes, length: this.#length, hashOfRest: this.#hashOfRest });
  }
}

const output = new Stream('output');
const errors = new Stream('errors');
let input: Iterator<number> = [].values();

function save(swipl: Swipl, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    swipl.FS.mkdirTree(path.replace(/[^/]*$/, ''));
    swipl.FS.writeFile(path, text);
  }
}

/** Completes unicode.pl from the browser's tables. Only these ranges have such letters. */
function spelledOut(): string {
  const ranges = [
    [0x80, 0x5ff],
    [0x1e00, 0x1fff],
    [0xfb00, 0xfb1f],
  ] as const;
  const facts = [];
  for (const [first, last] of ranges)
    for (let code = first; code <= last; code++) {
      const folded = Array.from(String.fromCharCode(code).toUpperCase(), (part) => part.toLowerCase().charCodeAt(0));
      if (folded.length > 1) facts.push(`spelled_out(${code}, [${folded}]).\n`);
    }
  return facts.join('');
}

async function start({ module, data }: PrologParts): Promise<Swipl> {
  const swipl = await load({
    ...fromModule(module),
    arguments: ['-q', '-f', 'none', '--no-packs', '--no-tty'],
    getPreloadedPackage: () => data,
    locateFile: (name: string) => name,
    stdin: () => input.next().value ?? null,
    stdout: output.put,
    stderr: errors.put,
    printErr: () => {},
  });
  save(swipl, { '/run/driver.pl': driver, '/run/library/unicode.pl': unicode + spelledOut(), '/run/report': '' });
  swipl.prolog.call("load_files('/run/driver.pl', [])");
  return swipl;
}

function run(swipl: Swipl, job: PrologJob): PrologNews {
  save(swipl, job.files);
  swipl.prolog.query('working_directory(_, Folder)', { Folder: `${job.folder}/` }).once();
  input = new TextEncoder().encode(job.input).values();
  tell({ kind: 'started' });
  try {
    swipl.prolog.call(`playground:halting(${job.goal})`);
    return { kind: 'crashed', cause: 'other', detail: 'it did not halt' };
  } catch (error) {
    // halt/1 arrives as an exception that has the status, with flags of Prolog's own above it.
    const { status } = error as { status?: number };
    if (status === undefined) return { kind: 'crashed', cause: causeOf(error), detail: String(error) };
    return { kind: 'halted', status: status & 255, report: swipl.FS.readFile('/run/report') };
  }
}

self.onmessage = (parts: MessageEvent<PrologParts>) => {
  const starting = start(parts.data);
  self.onmessage = async (job: MessageEvent<PrologJob>) => {
    const end = run(await starting, job.data);
    output.flush();
    errors.flush();
    tell(end);
  };
};
