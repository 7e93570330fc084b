// A bundle's bytecode, kept beside it: whoever could tamper with the one could with the other, and they are removed together.
// With no cache a run is only slower, so nothing here fails.
import fs from 'node:fs';
import type vm from 'node:vm';
import { crc32 } from 'node:zlib';

/** `origin` tells which bundle and which Node the bytecode must be of. */
type Cache = { file: string; origin: string };

const headerLength = 128;

export function cacheOf(bundle: string): Cache {
  const { size, ctimeMs } = fs.statSync(bundle);
  return { file: `${bundle}.cache`, origin: `${process.version} ${process.arch} ${size} ${ctimeMs}` };
}

/** The engine checks its own version and settings, but of the source only the length, and of the bytecode nothing. */
function headerOf({ origin }: Cache, bytecode: Buffer): Buffer {
  return Buffer.from(`${crc32(bytecode)} ${origin}`.padEnd(headerLength));
}

export function readCache(cache: Cache): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cache.file);
    const bytecode = bytes.subarray(headerLength);
    return bytes.subarray(0, headerLength).equals(headerOf(cache, bytecode)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(cache: Cache, script: vm.Script): void {
  const draft = `${cache.file}.${process.pid}`;
  let isStarted = false;
  try {
    // Where the folder is read-only, this fails before any bytecode is gathered.
    fs.writeFileSync(draft, '', { flag: 'wx' });
    isStarted = true;
    const bytecode = script.createCachedData();
    fs.writeFileSync(draft, Buffer.concat([headerOf(cache, bytecode), bytecode]));
    fs.renameSync(draft, cache.file);
  } catch {
    if (isStarted) fs.rmSync(draft, { force: true });
  }
}
