import fs from 'node:fs';
import path from 'node:path';

/** Writes files, each `{ path, text }`, under a folder. */
export function writeFiles(folder, files) {
  for (const file of files) {
    const place = path.join(folder, file.path);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.writeFileSync(place, file.text);
  }
}
