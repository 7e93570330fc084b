// Bundles the program into dist/, so that the installed package has no dependencies to fetch or load.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { assemble } from './assemble.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const webAssembly = {
  name: 'assemble',
  setup: ({ onLoad }) => onLoad({ filter: /\.wat$/ }, async (file) => ({ contents: await assemble(file.path) })),
};

// In a CommonJS bundle, each default import of one of Node's modules would copy all its properties.
const sharedBuiltIns = {
  name: 'shared-built-ins',
  setup({ onResolve, onLoad }) {
    const namespace = 'built-in';
    onResolve({ filter: /^node:(fs|os|path)$/ }, ({ path, importer }) =>
      importer.includes('node_modules') ? undefined : { path, namespace },
    );
    onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `export default process.getBuiltinModule('${path}');`,
    }));
  },
};

const common = {
  outdir: 'dist',
  bundle: true,
  metafile: true,
  alias: { 'string-width': './bin/shims/string-width.mjs' },
  // Puts named constants in place, which the engine cannot do for a bundle's variables.
  minifySyntax: true,
  // Less to parse at start-up. Names are kept, for stack traces.
  minifyWhitespace: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

// Each thread starts from one CommonJS file. Dozens of shared ES modules made a run on 67 MB a tenth slower.
const scripts = {
  ...common,
  entryPoints: {
    start: 'src/cli/start.ts',
    cli: 'src/cli/main.ts',
    'scan-worker': 'src/scan/worker.ts',
    'explorer-worker': 'src/explorer/engine/worker.ts',
  },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'scriptUrl', 'import.meta.resolve': 'undefined' },
  banner: { js: `'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;` },
  plugins: [
    webAssembly,
    redirect(/explorer\/explore\.js$/, /src.cli/, { path: './explorer.js', external: true }),
    sharedBuiltIns,
    redirect(/^assert$/, /yargs/, { path: path.resolve('bin/shims/assert.mjs') }),
  ],
};

// Ink awaits at its top level, which only an ES module can.
const modules = {
  ...common,
  entryPoints: { index: 'src/index.ts', explorer: 'src/explorer/explore.ts' },
  format: 'esm',
  splitting: true,
  plugins: [webAssembly, redirect(/^\.\/output\.js$/, /ink.build/, { path: path.resolve('bin/shims/ink-output.mjs') })],
  // Ink loads this only when DEV is set, and does without it.
  external: ['react-devtools-core'],
  define: {
    'process.env.NODE_ENV': '"production"',
    'process.env.DEV': '"false"',
    // write-file-atomic hashes this, which an ES module lacks, into the names of its temporary files.
    __filename: 'import.meta.url',
    // Ink's layout engine would load all of Node's HTTP client to read its own code from a data URL.
    fetch: 'undefined',
  },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

fs.rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([build(scripts), build(modules)]);

wrapForStart('dist/cli.cjs');
fs.copyFileSync('src/guidance/guidance.schema.json', 'dist/guidance.schema.json');
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', bundledPackages().map(noticeOf).join('\n\n'));
writeDeclarations();

/** An alias for a relative import, which esbuild's own cannot name. */
function redirect(filter, importers, result) {
  const resolve = ({ importer }) => (importers.test(importer) ? result : undefined);
  return { name: 'redirect', setup: ({ onResolve }) => onResolve({ filter }, resolve) };
}

/** Makes a bundle the function that src/cli/start.ts calls. */
function wrapForStart(file) {
  const code = fs
    .readFileSync(file, 'utf8')
    .replaceAll('await import(', 'await importModule(')
    // esbuild leaves these only in regular expressions. A single one would double the size of the source in memory.
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  fs.writeFileSync(file, `(function (require, __filename, importModule) {${code}\n})`);
}

function bundledPackages() {
  const folders = builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders)].sort();
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8') : ''}`;
}

/** Only the declarations that the API's own refer to: the rest is private. */
function writeDeclarations() {
  const options = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/all-types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { stdio: 'inherit' });
  const needed = new Set(['index.d.ts']);
  for (const file of needed) {
    fs.cpSync(path.join('dist/all-types', file), path.join('dist/types', file));
    const text = fs.readFileSync(path.join('dist/types', file), 'utf8');
    for (const [, module] of text.matchAll(/from '(\..*)\.js'/g))
      needed.add(path.join(path.dirname(file), `${module}.d.ts`));
  }
  fs.rmSync('dist/all-types', { recursive: true });
}
