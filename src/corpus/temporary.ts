import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onExit } from 'signal-exit';

let folder: string | undefined;
let files = 0;

/** A new path in a private folder that is removed when the process exits or is told to stop. */
export function temporaryFile(): string {
  if (folder === undefined) {
    onExit(removeFolder);
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-'));
  }
  return path.join(folder, String(files++));
}

function removeFolder(): void {
  if (folder !== undefined) fs.rmSync(folder, { recursive: true, force: true });
}
