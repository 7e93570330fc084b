import { now } from '../../scan/pacer.js';
import type { Progress } from '../../scan/scan.js';

/** One line on standard error that says how far some work is. It shows only on a terminal, and only for slow work. */
type ProgressLine = { show: (text: string) => void; clear: () => void };

const redrawMillis = 100;

export function progressLine(stream: NodeJS.WriteStream = process.stderr, quietMillis = 300): ProgressLine {
  let next = now() + quietMillis;
  let shown = false;
  return {
    show(text) {
      if (!stream.isTTY || now() < next) return;
      next = now() + redrawMillis;
      shown = true;
      stream.write(`\r${text.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    },
    clear() {
      if (shown) stream.write('\r\x1b[K');
      shown = false;
    },
  };
}

/** Runs some work under a progress line, and clears the line however the work ends. */
export async function withProgress<Result>(work: (show: ProgressLine['show']) => Promise<Result>): Promise<Result> {
  const line = progressLine();
  try {
    return await work(line.show);
  } finally {
    line.clear();
  }
}

export function scanProgress(progress: Progress): string {
  const share = Math.min(1, progress.bytes / Math.max(1, progress.totalBytes));
  const bar = '█'.repeat(Math.floor(share * 20)).padEnd(20, '░');
  const megabytes = `${(progress.bytes / 1e6).toFixed(0)} of ${(progress.totalBytes / 1e6).toFixed(0)} MB`;
  return `Scanning ${bar} ${Math.floor(share * 100)}%  ${megabytes}, ${progress.files} of ${progress.totalFiles} files`;
}
