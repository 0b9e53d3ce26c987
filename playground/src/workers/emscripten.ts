// What the two workers need in order to run a program that Emscripten has compiled.

/** The loader's setting that makes it use a module which the page has compiled already. */
export function fromModule(module: WebAssembly.Module) {
  return {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      void WebAssembly.instantiate(module, imports).then(receive);
      return {};
    },
  };
}

/** Browsers have no common class for these errors. */
export function causeOf(error: unknown): 'stack' | 'memory' | 'other' {
  if (/call stack|too much recursion|stack overflow/i.test(String(error))) return 'stack';
  return /out of memory|OOM|allocat|enlarge/i.test(String(error)) ? 'memory' : 'other';
}

// Otherwise a loader that fails would leave the page waiting.
self.addEventListener('unhandledrejection', (event) => reportError(event.reason));
