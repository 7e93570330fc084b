import os from 'node:os';

const pageSize = 65536;
const compiled = new Map<Uint8Array, WebAssembly.Module>();

/**
 * Starts some WebAssembly with a memory of at least `bytes`, which it imports from `host` with the `helpers`.
 * Gives nothing where it cannot run: under `--jitless`, without SIMD, or with little address space.
 */
export function startMachine<Exports>(
  code: Uint8Array,
  bytes: number,
  helpers: object = {},
): (Exports & { buffer: ArrayBuffer }) | undefined {
  if (os.endianness() !== 'LE') return undefined;
  try {
    const module = compiled.get(code) ?? new WebAssembly.Module(code);
    compiled.set(code, module);
    const pages = Math.ceil(bytes / pageSize);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module, { host: { memory, ...helpers } });
    return { ...(exports as Exports), buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
