// The site's large files, each fetched once, from beside the page.

/** Remembers a result, but not a failure, so that a dropped connection can be tried again. */
export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make().catch((error) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

export async function fetchBytes(name: string): Promise<ArrayBuffer> {
  try {
    const response = await fetch(name);
    if (response.ok) return await response.arrayBuffer();
  } catch {
    // The same words serve for a refusal and for no connection.
  }
  throw new Error(`A part of the playground, ${name}, could not be fetched. Check the connection and try again.`);
}

export const fetchModule = async (name: string) => WebAssembly.compile(await fetchBytes(name));

/** A worker that starts from a blob is bound by the page's security policy, whatever headers the host sends. */
export const fetchScript = async (name: string) =>
  URL.createObjectURL(new Blob([await fetchBytes(name)], { type: 'text/javascript' }));
