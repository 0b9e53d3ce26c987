// What can be done with one program: the playground's counterparts of the commands.
import type { Fields } from '../workers/messages';
import { type PrologEnd, type PrologRun, runProlog, type Watch } from './prolog';
import type { Comparison, Outcome, Pass, Steps, Translation } from './replies';
import { type Build, folderOf, type Source, sourceFields, type Translator } from './translator';

/** A quarter of the command's, since a phone must hold two runs at once. */
export const STACK_MEGABYTES = 256;
const MOST_ANSWERS = 20;
/** A long garbage collection or multiplication keeps Prolog from looking at the time. */
const SECONDS_TO_REPORT = 4;
const MOST_GOALS_FOR_STEPS = 40;

export interface Settings {
  optimize: boolean;
  input: string;
  seconds: number;
}

/** Why a run ended without a report, unless it was for lack of time or memory. */
export function troubleOf(end: PrologEnd): string | undefined {
  if (end.kind === 'halted') return `Prolog halted with status ${end.status}`;
  if (end.kind === 'late' || end.cause === 'memory') return undefined;
  if (end.cause === 'stack') return 'a term is nested too deeply for this browser';
  return `Prolog crashed: ${end.detail}`;
}

function runFields(label: string, run: PrologRun | undefined): Fields {
  if (!run) return {};
  const { output, end } = run;
  return {
    [`${label} output`]: output.start,
    [`${label} length`]: output.length,
    [`${label} hash`]: output.hashOfRest,
    [`${label} report`]: end.kind === 'halted' ? end.report : undefined,
    [`${label} message`]: troubleOf(end),
    [`${label} full`]: end.kind === 'crashed',
  };
}

/** The runs of one mode; a mode that rejects the program has none. */
export interface Side {
  timed?: PrologRun;
  counted?: PrologRun;
}

export class Session {
  constructor(
    private readonly translator: Translator,
    readonly source: Source,
    readonly settings: Settings,
    private readonly signal: AbortSignal,
  ) {}

  translate(build: Build): Promise<Translation> {
    return this.translator.translate(this.source, { optimize: this.settings.optimize, ...build }, this.signal);
  }

  async passes(): Promise<Pass[]> {
    return (await this.translator.ask('passes', {}, this.signal)).passes;
  }

  /** Runs a runnable or counting module, and has it write a report. */
  measure(translation: Translation, lazy: boolean, onWrite?: Watch['onWrite']): Promise<PrologRun> {
    const { seconds } = this.settings;
    const goal = `run([${this.#runSettings(lazy)}, report('/run/report', ${translation.counters})], ${seconds})`;
    return this.#run(goal, this.#saved(translation), seconds + SECONDS_TO_REPORT, onWrite);
  }

  /** Runs a module as `hfl run` and `hfl test` do: to its end, with any error on standard error. */
  execute(translation: Translation, lazy: boolean, onWrite?: Watch['onWrite']): Promise<PrologRun> {
    return this.#run(`run([${this.#runSettings(lazy)}], 0)`, this.#saved(translation), Infinity, onWrite);
  }

  query(module: Translation, query: string, onWrite?: Watch['onWrite']): Promise<PrologRun> {
    const files = { ...this.#saved(module), '/run/query': query };
    return this.#run(`query(${STACK_MEGABYTES << 20}, ${MOST_ANSWERS})`, files, this.settings.seconds, onWrite);
  }

  outcome(run: PrologRun): Promise<Outcome> {
    return this.translator.ask('outcome', runFields('run', run), this.signal);
  }

  compare(strict: Side, lazy: Side): Promise<Comparison> {
    const fields = {
      ...sourceFields(this.source),
      ...this.settings,
      ...runFields('strict', strict.timed),
      ...runFields('strict counted', strict.counted),
      ...runFields('lazy', lazy.timed),
      ...runFields('lazy counted', lazy.counted),
    };
    return this.translator.ask('compare', fields, this.signal);
  }

  /** Steps again from the start each time that Prolog has answered for an extern; bridge/steps.c says why. */
  async step(lazy: boolean, most: number, over: string): Promise<Steps> {
    const fields: Fields = { ...sourceFields(this.source), input: this.settings.input, lazy, most, over };
    for (let asked = 0; ; asked++) {
      const steps = await this.translator.ask('step', fields, this.signal);
      if (steps.wanted === null || asked === MOST_GOALS_FOR_STEPS) return steps;
      const translation = await this.translate({ product: 'runnable', lazy, goal: steps.wanted });
      if (!translation.accepted) return steps;
      const run = await this.measure(translation, lazy);
      const { outcome, message } = await this.outcome(run);
      if (outcome === 'value' && !run.output.isCut) fields[`value ${asked}`] = run.output.start;
      else if (outcome === 'error') fields[`error ${asked}`] = message ?? '';
      else return steps;
    }
  }

  #saved(module: Translation) {
    return { [`${folderOf(this.source.path)}/translated.pl`]: module.output };
  }

  #runSettings(lazy: boolean) {
    return `mode(${lazy ? 'lazy' : 'strict'}), stack_limit(${STACK_MEGABYTES << 20})`;
  }

  #run(goal: string, files: Record<string, string>, seconds: number, onWrite: Watch['onWrite']) {
    const { source, settings, signal } = this;
    const job = { goal, files: { ...source.files, ...files }, folder: folderOf(source.path), input: settings.input };
    return runProlog(job, seconds, { signal, onWrite });
  }
}
