// What the bundler supplies.

declare module '*.hfl' {
  const text: string;
  export default text;
}

declare module '*.fopl' {
  const text: string;
  export default text;
}

declare module '*.pl' {
  const text: string;
  export default text;
}

/** The loader that emcc writes for bridge/. */
declare module 'hfl-wasm' {
  export interface Bridge {
    HEAPU8: Uint8Array;
    HEAPU32: Uint32Array;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _playground_call(fields: number): number;
  }
  export default function load(settings: object): Promise<Bridge>;
}

declare module 'swipl-wasm/dist/swipl/swipl-web.js' {
  export interface Swipl {
    FS: {
      mkdirTree(path: string): void;
      writeFile(path: string, text: string): void;
      readFile(path: string): Uint8Array;
    };
    prolog: { call(goal: string): unknown; query(goal: string, bindings: object): { once(): unknown } };
  }
  export default function load(settings: object): Promise<Swipl>;
}
