// Runs the bundle of main.ts with the engine's bytecode from an earlier run, which saves parsing and compiling it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import { cacheOf, readCache, writeCache } from './code-cache.js';

const bundle = fileURLToPath(new URL('./cli.cjs', import.meta.url));
const cache = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : cacheOf(bundle);
const cachedData = cache && readCache(cache);
const script = new vm.Script(fs.readFileSync(bundle, 'utf8'), { filename: bundle, cachedData });

// A cache holds only the functions that have run, and `generate` runs most of what any command does.
const [command, ...args] = process.argv.slice(2);
const generates = command === 'generate' && !args.includes('--help') && !args.includes('-h');
if (cache && generates && (!cachedData || script.cachedDataRejected)) {
  process.on('exit', (code) => code === 0 && writeCache(cache, script));
}

// bin/build.mjs wraps the bundle in this function. A script that comes from a cache cannot `import()` by itself.
script.runInThisContext()(createRequire(bundle), bundle, (specifier: string) => import(specifier));
