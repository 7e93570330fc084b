/** bin/assemble.mjs makes such a file a module. */
declare module '*.wat' {
  const code: Uint8Array;
  export default code;
}

/** The part in use. TypeScript has these types only along with the browser's. */
declare namespace WebAssembly {
  class Module {
    constructor(code: Uint8Array);
  }
  class Memory {
    constructor(pages: { initial: number; maximum: number });
    readonly buffer: ArrayBuffer;
  }
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: Record<string, unknown>;
  }
}
