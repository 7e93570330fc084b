import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let folder: string | undefined;
let files = 0;

/** A new path in a private folder that is removed when the process exits or is told to stop. */
export function temporaryFile(): string {
  if (folder === undefined) {
    for (const signal of signals) process.prependListener(signal, onSignal);
    process.on('exit', removeFolder);
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-'));
  }
  return path.join(folder, String(files++));
}

function removeFolder(): void {
  if (folder !== undefined) fs.rmSync(folder, { recursive: true, force: true });
}

/** Listening takes away a signal's usual effect, so it is raised again unless another listener will act on it. */
function onSignal(signal: NodeJS.Signals): void {
  removeFolder();
  process.off(signal, onSignal);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
