import type { Corpus } from '../corpus/corpus.js';
import { sum } from '../model/collections.js';

/** Past about this size, what the scan loses to plainer machine code outweighs what compiling saves. */
const shortRunBytes = 128 * 1024 * 1024;

/**
 * Node 20 has no quick optimising compiler, so it gives every warm function to the slow one, which on few cores takes
 * time from the work itself. A run of a second or so is a tenth faster if it compiles later and inlines less.
 */
export async function tuneForShortRun({ files }: Corpus): Promise<void> {
  if (!process.versions.node.startsWith('20.') || sum(files.map(({ bytes }) => bytes)) > shortRunBytes) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=400 --interrupt-budget=250000');
}
