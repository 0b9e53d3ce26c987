// The program that is open. Every change goes through here, is saved, and is announced.
import { Session } from './engine/session';
import { type Source, Translator } from './engine/translator';
import { FILES, FIRST_EXAMPLE, FOLDER } from './examples';
import { hasSameText, type Program } from './program';
import { type Draft, draftOf, Shelf } from './shelf';

export class Workspace {
  readonly shelf = new Shelf();
  readonly #translator = new Translator();
  readonly #listeners: ((isAnother: boolean) => void)[] = [];
  #draft = this.shelf.current() ?? draftOf(FIRST_EXAMPLE.program);

  get draft(): Readonly<Draft> {
    return this.#draft;
  }

  get program(): Readonly<Program> {
    return this.#draft.program;
  }

  get source(): Source {
    return { path: `${FOLDER}/${this.program.path}`, text: this.program.text, files: FILES };
  }

  /** For the program as it is now. */
  session(signal: AbortSignal): Session {
    const { optimize, input, seconds } = this.program;
    return new Session(this.#translator, this.source, { optimize, input, seconds }, signal);
  }

  /** `isAnother` says that a program has been opened, rather than changed. */
  listen(listener: (isAnother: boolean) => void) {
    this.#listeners.push(listener);
  }

  open(draft: Draft) {
    this.#draft = draft;
    this.#announce(true);
  }

  /** A link is saved at once, since it is then taken out of the address. */
  openForeign(program: Program) {
    const twin = this.shelf.list().find((draft) => hasSameText(draft.program, program));
    const draft = { ...(twin ?? draftOf(program)), program, isForeign: true };
    this.shelf.save(draft);
    this.open(draft);
  }

  /** An example becomes the user's own with the first thing typed. */
  change(changes: Partial<Program>) {
    const draft = this.#draft;
    const before = draft.program;
    draft.program = { ...before, ...changes };
    if (draft.saved || !hasSameText(before, draft.program)) this.shelf.save(draft);
    this.#announce(false);
  }

  trust() {
    if (!this.#draft.isForeign) return;
    this.#draft.isForeign = false;
    this.change({});
  }

  #announce(isAnother: boolean) {
    this.shelf.setCurrent(this.#draft);
    for (const listener of this.#listeners) listener(isAnother);
  }
}
