// Node 20's engine is set for long runs. These flags suit a run of about a second; later engines differ.
import { bytesIn, type Corpus } from '../corpus/corpus.js';

/** Past about this size, what the scan loses to plainer machine code outweighs what the flags save. */
const shortRunBytes = 128 * 1024 * 1024;

export const shortRunFlags = [
  // With no quick optimising compiler, every warm function goes to the slow one, which takes cores from the work.
  '--interrupt-budget=250000',
  '--ticks-before-optimization=1',
  '--max-inlined-bytecode-size-cumulative=400',
  '--max-inlined-bytecode-size=260',
  // These passes take the compiler longer than the code that they improve will run.
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--no-wasm-loop-unrolling',
  // Most patterns are tried only a few times, and are not worth compiling.
  '--regexp-tier-up-ticks=200',
  // A larger young generation costs more in fresh pages than it has time to save in garbage collections.
  '--semi-space-growth-factor=1',
];

export function tuneForShortRun({ files }: Corpus, nodeVersion = process.versions.node): void {
  if (!nodeVersion.startsWith('20.') || bytesIn(files) > shortRunBytes) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(shortRunFlags.join(' '));
}
