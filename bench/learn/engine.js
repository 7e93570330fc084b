// The source's own inference, bundled with other learned figures than those that it ships with.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { assemble } from '../../bin/assemble.mjs';

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-learn-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

const source = fileURLToPath(new URL('../../src', import.meta.url));
const modules = ['infer/analyze', 'infer/analysis', 'infer/review/decisions', 'model/words', 'guidance/path'];
let bundles = 0;

/** `learned` may have `words` and `weights`. Gives what `modules` export. */
export async function loadEngine(learned = {}) {
  const outfile = path.join(scratch, `engine-${bundles++}.mjs`);
  const setup = ({ onLoad }) => {
    onLoad({ filter: /\.wat$/ }, async (file) => ({ contents: await assemble(file.path) }));
    onLoad({ filter: /learned.\w+\.json$/ }, (file) => {
      const figures = learned[path.basename(file.path, '.json')];
      return figures && { contents: JSON.stringify(figures), loader: 'json' };
    });
  };
  await build({
    stdin: { contents: modules.map((name) => `export * from './${name}.js';`).join(''), resolveDir: source },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    banner: { js: `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);` },
    plugins: [{ name: 'learned', setup }],
  });
  return import(pathToFileURL(outfile).href);
}
