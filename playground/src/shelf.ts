// The user's programs, in the browser's storage. Each has a key of its own, so that two tabs cannot lose each other's.
import { type Program, readProgram } from './program';

export interface Draft {
  id: string;
  program: Program;
  /** It came by link, and nobody has asked for it to run. */
  isForeign: boolean;
  /** When it was last saved; 0 if never, as for an example that has not been changed. */
  saved: number;
}

const DRAFT = 'hfl.draft.';
const CURRENT = 'hfl.current';

/** Storage may be forbidden or full, and then merely naming it can throw. */
export function tryStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;

export const draftOf = (program: Program, isForeign = false): Draft => ({ id: newId(), program, isForeign, saved: 0 });

function readDraft(json: string | null): Draft | undefined {
  const data = JSON.parse(json ?? '{}');
  const program = readProgram(data.program);
  return (
    program && { id: String(data.id), program, isForeign: data.isForeign !== false, saved: Number(data.saved) || 0 }
  );
}

const storedDraft = (key: string) => tryStorage(() => readDraft(localStorage.getItem(key)));

export class Shelf {
  /** What storage has refused lasts at least as long as the page. */
  readonly #refused = new Map<string, Draft>();

  get hasRefused() {
    return this.#refused.size > 0;
  }

  /** The latest first. */
  list(): Draft[] {
    const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
    const stored = keys.flatMap((key) => (key.startsWith(DRAFT) && storedDraft(key)) || []);
    const all = [...this.#refused.values(), ...stored.filter(({ id }) => !this.#refused.has(id))];
    return all.sort((one, other) => other.saved - one.saved);
  }

  /** If another tab has saved this draft meanwhile, both versions are kept. */
  save(draft: Draft) {
    const stored = storedDraft(DRAFT + draft.id);
    if (stored && stored.saved !== draft.saved && !this.#refused.has(draft.id)) draft.id = newId();
    draft.saved = Math.max(Date.now(), draft.saved + 1);
    try {
      localStorage.setItem(DRAFT + draft.id, JSON.stringify(draft));
      this.#refused.delete(draft.id);
    } catch {
      this.#refused.set(draft.id, draft);
    }
  }

  remove(draft: Draft) {
    this.#refused.delete(draft.id);
    tryStorage(() => localStorage.removeItem(DRAFT + draft.id));
  }

  /** Notes what this tab shows, for a reload, and for the next tab that is opened. */
  setCurrent(draft: Draft) {
    const json = JSON.stringify(draft.saved ? { id: draft.id } : draft);
    tryStorage(() => sessionStorage.setItem(CURRENT, json));
    tryStorage(() => localStorage.setItem(CURRENT, json));
  }

  current(): Draft | undefined {
    return tryStorage(() => {
      const json = sessionStorage.getItem(CURRENT) ?? localStorage.getItem(CURRENT);
      return readDraft(json) ?? storedDraft(DRAFT + JSON.parse(json ?? '{}').id);
    });
  }
}
