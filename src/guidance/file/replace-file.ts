// Replaces a file whole, one writer at a time. The new content goes into a temporary file, which is then renamed.
// That temporary file is also the lock: a writer makes its own, and goes on only if it then sees no other.
// Removing another's is always safe, since its rename then fails and it starts again.
import fs from 'node:fs';
import path from 'node:path';
import { onExit } from 'signal-exit';
import { hasCode } from '../../problem/file-problem.js';

/** A writer that holds the lock this long is taken to be stopped. */
const longestWriteMs = 3000;

/**
 * Returns false, and leaves the file alone, unless `isExpected` holds at the last moment.
 * A link is followed, and the file keeps its mode and owner. Throws the file system's errors.
 */
export function replaceFile(given: string, content: string | Buffer, isExpected = () => true): boolean {
  const file = realPath(given);
  const firstSeen = new Map<string, number>();
  for (;;) {
    const own = `${prefixOf(file)}${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    const remove = (): void => fs.rmSync(own, { force: true });
    const former = fs.statSync(file, { throwIfNoEntry: false });
    const cancelOnExit = onExit(remove);
    try {
      if (writeIfAlone(own, file, content, former, firstSeen)) {
        if (!isExpected()) return false;
        if (renamed(own, file)) return true;
      }
    } finally {
      if (fs.existsSync(own)) remove();
      cancelOnExit();
    }
    // Two writers that saw each other must not meet again.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1 + Math.random() * 20);
  }
}

/** Removes the temporary files of writers that were killed outright, and so could not. */
export function removeLeftovers(file: string): void {
  for (const each of temporaryFilesOf(realPath(file))) if (!isRunning(each.pid)) tryToRemove(each.file);
}

function writeIfAlone(
  own: string,
  file: string,
  content: string | Buffer,
  former: fs.Stats | undefined,
  firstSeen: Map<string, number>,
): boolean {
  const descriptor = fs.openSync(own, 'wx', former?.mode);
  try {
    const others = temporaryFilesOf(file).filter((each) => each.file !== own);
    if (others.filter((other) => holdsLock(other, firstSeen)).length > 0) return false;
    fs.writeFileSync(descriptor, content);
    if (former) {
      ifPossible(() => fs.fchownSync(descriptor, former.uid, former.gid));
      ifPossible(() => fs.fchmodSync(descriptor, former.mode));
    }
    fs.fsyncSync(descriptor);
    return true;
  } finally {
    fs.closeSync(descriptor);
  }
}

type TemporaryFile = { file: string; pid: number };

function holdsLock({ file, pid }: TemporaryFile, firstSeen: Map<string, number>): boolean {
  const since = firstSeen.get(file) ?? performance.now();
  firstSeen.set(file, since);
  if (isRunning(pid) && performance.now() - since < longestWriteMs) return true;
  tryToRemove(file);
  return false;
}

function renamed(own: string, file: string): boolean {
  try {
    fs.renameSync(own, file);
    return true;
  } catch (error) {
    if (hasCode(error, 'ENOENT') && !fs.existsSync(own)) return false;
    throw error;
  }
}

/** The name is cut, so that a file whose own name is as long as can be may still have one. */
function prefixOf(file: string): string {
  return path.join(path.dirname(file), `.${[...path.basename(file)].slice(0, 50).join('')}.shapescope-`);
}

function temporaryFilesOf(file: string): TemporaryFile[] {
  const prefix = prefixOf(file);
  return filesStartingWith(prefix).flatMap((each) => {
    const pid = /^(\d+)-\w*\.tmp$/.exec(each.slice(prefix.length))?.[1];
    return pid ? [{ file: each, pid: Number(pid) }] : [];
  });
}

/** None, if their folder cannot be listed. */
export function filesStartingWith(prefix: string): string[] {
  const [folder, start] = [path.dirname(prefix), path.basename(prefix)];
  const names = ifPossible(() => fs.readdirSync(folder)) ?? [];
  return names.filter((name) => name.startsWith(start)).map((name) => path.join(folder, name));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function realPath(file: string): string {
  return ifPossible(() => fs.realpathSync.native(file)) ?? path.resolve(file);
}

function tryToRemove(file: string): void {
  ifPossible(() => fs.unlinkSync(file));
}

/** For a step that the write can do without. */
function ifPossible<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
