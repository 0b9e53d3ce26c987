// Calls bridge/. After any trouble the page ends this worker, so nothing need be put right.
import load, { type Bridge } from 'hfl-wasm';
import { causeOf, fromModule } from './emscripten';
import type { Fields, TranslatorCall, TranslatorReply } from './messages';

function bytesOf(value: NonNullable<Fields[string]>): Uint8Array {
  if (value instanceof Uint8Array) return value;
  return new TextEncoder().encode(String(typeof value === 'boolean' ? Number(value) : value));
}

function call(bridge: Bridge, fields: Fields): TranslatorReply {
  const blocks: number[] = [];
  const store = (bytes: Uint8Array) => {
    const address = bridge._malloc(bytes.length + 1);
    if (!address) throw new Error('out of memory');
    bridge.HEAPU8.set(bytes, address);
    bridge.HEAPU8[address + bytes.length] = 0;
    blocks.push(address);
    return address;
  };
  // An array of struct Field, of three words each.
  const words = Object.entries(fields).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const bytes = bytesOf(value);
    return [store(bytesOf(name)), store(bytes), bytes.length];
  });
  const reply = bridge._playground_call(store(new Uint8Array(Uint32Array.from([...words, 0, 0, 0]).buffer)));
  if (!reply) return { trouble: 'memory' };
  const json = new TextDecoder().decode(bridge.HEAPU8.subarray(reply, bridge.HEAPU8.indexOf(0, reply)));
  for (const block of [...blocks, reply]) bridge._free(block);
  return JSON.parse(json);
}

let loading: Promise<Bridge> | undefined;

self.onmessage = async ({ data }: MessageEvent<TranslatorCall>) => {
  try {
    loading ??= load(fromModule(data.module));
    self.postMessage(call(await loading, data.fields));
  } catch (error) {
    const cause = causeOf(error);
    self.postMessage({ trouble: cause === 'other' ? 'fault' : cause } satisfies TranslatorReply);
  }
};
