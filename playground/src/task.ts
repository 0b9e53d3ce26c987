// Work that takes time. Starting a task again replaces its earlier work, and Stop ends them all.

const REPLACED = new Error('Replaced.');
const STOPPED = new Error('Stopped.');

export class Tasks {
  readonly #running = new Map<object, AbortController>();

  constructor(private readonly onBusy: (isBusy: boolean) => void) {}

  /** `fail` gets a sentence if the work is stopped or goes wrong, but not if it is replaced. */
  async start(owner: object, work: (signal: AbortSignal) => Promise<void>, fail: (sentence: string) => void) {
    this.#running.get(owner)?.abort(REPLACED);
    const controller = new AbortController();
    this.#running.set(owner, controller);
    this.onBusy(true);
    try {
      await work(controller.signal);
    } catch (error) {
      if (controller.signal.reason !== REPLACED) fail(error instanceof Error ? error.message : String(error));
    } finally {
      controller.abort(REPLACED); // whatever the work has left running
      if (this.#running.get(owner) === controller) this.#running.delete(owner);
      this.onBusy(this.#running.size > 0);
    }
  }

  stop() {
    for (const controller of this.#running.values()) controller.abort(STOPPED);
  }

  /** Without a word, as when another program is opened. */
  drop() {
    for (const controller of this.#running.values()) controller.abort(REPLACED);
  }
}
