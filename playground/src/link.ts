// A program in the fragment of an address, which is never sent to the host: JSON, deflated, in URL-safe base 64.
import { type Program, readProgram } from './program';

const PREFIX = '#program=';
/** A short link can unpack to gigabytes. */
const MOST_BYTES = 4 << 20;

export const holdsProgram = (fragment: string) => fragment.startsWith(PREFIX);

export async function fragmentOf(program: Program): Promise<string> {
  const packed = new Blob([JSON.stringify(program)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined if the link is damaged or too large. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  let length = 0;
  const bound = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, next) {
      length += piece.length;
      if (length > MOST_BYTES) throw new RangeError();
      next.enqueue(piece);
    },
  });
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(bound);
    return readProgram(await new Response(unpacked).json());
  } catch {
    return undefined;
  }
}
