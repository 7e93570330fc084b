import { bytesIn, type Corpus } from '../corpus/corpus.js';

/** Past about this size, what the scan loses to plainer machine code outweighs what the settings save. */
const shortRunBytes = 128 * 1024 * 1024;

const settings = [
  // With no quick optimising compiler, every warm function goes to the slow one, which takes cores from the work.
  { flag: '--interrupt-budget', usual: 67_584, short: 250_000 },
  { flag: '--ticks-before-optimization', usual: 3, short: 1 },
  { flag: '--max-inlined-bytecode-size-cumulative', usual: 920, short: 400 },
  { flag: '--max-inlined-bytecode-size', usual: 460, short: 260 },
  // These passes take the compiler longer than the code that they improve will run.
  { flag: '--turbo-loop-peeling', usual: true, short: false },
  { flag: '--turbo-escape', usual: true, short: false },
  { flag: '--wasm-loop-unrolling', usual: true, short: false },
  // Most patterns are tried only a few times.
  { flag: '--regexp-tier-up-ticks', usual: 1, short: 200 },
  // A larger nursery costs more in fresh pages than it has time to save in collections.
  { flag: '--semi-space-growth-factor', usual: 2, short: 1 },
];

function spelled(flag: string, value: number | boolean): string {
  if (typeof value === 'number') return `${flag}=${value}`;
  return value ? flag : flag.replace('--', '--no-');
}

/** Node 20's engine is set for long runs. These suit one of about a second; later engines differ. */
export function tuneForShortRun({ files }: Corpus): void {
  if (!process.versions.node.startsWith('20.') || bytesIn(files) > shortRunBytes) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const set = (run: 'usual' | 'short'): void =>
    setFlagsFromString(settings.map((setting) => spelled(setting.flag, setting[run])).join(' '));
  set('short');
  // The code cache is written on exit, and serves only an engine that is set as it was then.
  process.prependListener('exit', () => set('usual'));
}
