// A bundle's bytecode, kept beside it: whoever could tamper with the one could with the other, and they are removed together.
// With no cache a run is only slower, so nothing here fails.
import fs from 'node:fs';
import type vm from 'node:vm';

/** The engine checks its own version and settings, but of the source only the length. `stamp` tells the rest. */
type Cache = { file: string; stamp: Buffer };

export function cacheOf(bundle: string): Cache {
  const { size, ctimeMs } = fs.statSync(bundle);
  return {
    file: `${bundle}.cache`,
    stamp: Buffer.from(`${process.version} ${process.arch} ${size} ${ctimeMs}`.padEnd(96)),
  };
}

export function readCache({ file, stamp }: Cache): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(file);
    return bytes.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Whole or not at all, since the engine trusts what it reads. */
export function writeCache({ file, stamp }: Cache, script: vm.Script): void {
  const draft = `${file}.${process.pid}`;
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(draft, 'wx');
    fs.writeFileSync(descriptor, Buffer.concat([stamp, script.createCachedData()]));
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    fs.renameSync(draft, file);
  } catch {
    if (descriptor !== undefined) fs.rmSync(draft, { force: true });
  }
}
