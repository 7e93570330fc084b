// Bundles the program into dist/, so that the installed package has no dependencies to fetch or load.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const entryPoints = {
  cli: 'src/cli/main.ts',
  index: 'src/index.ts',
  'scan-worker': 'src/scan/worker.ts',
  'explorer-worker': 'src/explorer/engine/worker.ts',
};

fs.rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, file]) => fs.existsSync(file))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  // Puts named constants in place, which the engine cannot do for a bundle's variables.
  minifySyntax: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  // Ink loads this only when DEV is set, and does without it.
  external: ['react-devtools-core'],
  // write-file-atomic hashes `__filename`, which an ES module lacks, into the names of its temporary files.
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"', __filename: 'import.meta.url' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
