import { bytesIn, type Corpus } from '../corpus/corpus.js';

/** Past about this size, what the scan loses to plainer machine code outweighs what the settings save. */
const shortRunBytes = 128 * 1024 * 1024;

const settings = [
  // With no quick optimising compiler, every warm function goes to the slow one, which takes cores from the work.
  '--interrupt-budget=250000',
  '--max-inlined-bytecode-size-cumulative=400',
  // A larger nursery costs more in fresh pages than it has time to save in collections.
  '--semi-space-growth-factor=1',
];

/** Node 20's engine is set for long runs. These make a run of about a second an eighth faster; later engines differ. */
export function tuneForShortRun({ files }: Corpus): void {
  if (!process.versions.node.startsWith('20.') || bytesIn(files) > shortRunBytes) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(settings.join(' '));
}
