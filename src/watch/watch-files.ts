import fs from 'node:fs';
import path from 'node:path';
import { causeOf, hasCode } from '../problem/file-problem.js';
import type { Problem } from '../problem/problem.js';
import { type Listing, listWatched, type Watched } from './listing.js';

type WatchListener = {
  /** The absolute paths of the files that are new, changed or gone. */
  onChange: (files: string[]) => void;
  /** Some changes will be missed. It is said once. */
  onProblem: (problem: Problem) => void;
};

export type Watcher = { set: (watched: Watched) => void; close: () => void };

/** An editor's save or a checkout is many events. They are one change once it has been quiet for this long. */
const quietMs = 100;
/** A log that grows all the time is never quiet. */
const longestWaitMs = 2000;

const causes = new Map([
  ['ENOSPC', "The system's limit on watched folders is reached (fs.inotify.max_user_watches)."],
  ['EMFILE', "The system's limit on open files or on watchers is reached."],
  ['EACCES', 'Permission is denied.'],
]);

/**
 * Calls back when files change, and keeps the process alive until it is closed. It watches folders and never files,
 * since a file's watcher is lost when an editor saves by renaming another file over it.
 */
export function watchFiles(first: Watched, { onChange, onProblem }: WatchListener): Watcher {
  let watched = first;
  let listing: Listing = { files: new Map(), concerns: () => false };
  let handles: fs.FSWatcher[] = [];
  const touched = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let deadline = 0;
  let hasComplained = false;

  function open(folder: string): void {
    try {
      const handle = fs.watch(folder, (_, name) => notice(path.join(folder, name ?? '')));
      // Windows reports a watched folder's removal as an error.
      handles.push(handle.on('error', () => notice(folder)));
    } catch (error) {
      if (hasComplained || hasCode(error, 'ENOENT')) return;
      hasComplained = true;
      onProblem({ title: 'Cannot watch', file: folder, message: `${causeOf(error, causes)} Changes may be missed.` });
    }
  }

  /** A folder may have been replaced, so each is watched anew, and before the old handles close so as to leave no gap. */
  function list(): void {
    const old = handles;
    handles = [];
    listing = listWatched(watched, open);
    for (const handle of old) handle.close();
  }

  function notice(file: string): void {
    if (!listing.concerns(file)) return;
    if (touched.size === 0) deadline = Date.now() + longestWaitMs;
    touched.add(file);
    clearTimeout(timer);
    timer = setTimeout(report, Math.min(quietMs, Math.max(0, deadline - Date.now())));
  }

  function report(): void {
    const before = listing.files;
    list();
    const after = listing.files;
    const known = new Set([...before.keys(), ...after.keys()]);
    const changed = [...known].filter((file) => touched.has(file) || before.get(file) !== after.get(file));
    touched.clear();
    if (changed.length > 0) onChange(changed.sort());
  }

  list();
  return {
    set(next) {
      watched = next;
      // A listing now would hide the new and removed files that the waiting events stand for.
      if (touched.size === 0) list();
    },
    close() {
      clearTimeout(timer);
      for (const handle of handles) handle.close();
    },
  };
}
