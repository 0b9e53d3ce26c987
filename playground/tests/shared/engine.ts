// Goes into the page, and gives the tests the playground's own engine as a stand-in for `hfl run` and `hfl test`.
import { Session, troubleOf } from '../../src/engine/session';
import { Translator } from '../../src/engine/translator';

export interface Command {
  command: 'run' | 'test';
  flags: string[];
  /** The program's own is the first. */
  files: [name: string, text: string][];
  input: string;
}

export interface Result {
  status: number | string;
  output: string;
  errors: string;
}

const translator = new Translator();

async function runCommand({ command, flags, files, input }: Command): Promise<Result> {
  const [name, text] = files[0] ?? ['', ''];
  const source = {
    path: `/${name}`,
    text,
    files: Object.fromEntries(files.map(([file, content]) => [`/${file}`, content])),
  };
  const settings = { optimize: flags.includes('-O1'), input, seconds: 0 };
  const session = new Session(translator, source, settings, AbortSignal.timeout(120_000));
  const lazy = flags.includes('--lazy');
  const module = await session.translate({ product: command === 'test' ? 'laws' : 'runnable', lazy });
  if (!module.accepted) return { status: 1, output: '', errors: module.messages };
  const { end, output, errors } = await session.execute(module, lazy);
  const status = end.kind === 'halted' ? end.status : (troubleOf(end) ?? 'out of memory');
  return { status, output: output.text, errors: errors.text };
}

declare global {
  var hfl: typeof runCommand;
}
globalThis.hfl = runCommand;
