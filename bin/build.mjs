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

const commonJs = {
  ...common,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  // The engine builds the character sets of a literal pattern as it reads the file, whether or not the pattern is used.
  supported: { 'regexp-unicode-property-escapes': false, 'regexp-set-notation': false },
  define: { 'import.meta.url': 'scriptUrl', 'import.meta.resolve': 'undefined' },
  banner: { js: `'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;` },
};

// Each of these libraries is a file of its own, which a run that does not need it never reads.
const rareLibraries = {
  yaml: 'yaml',
  zstd: 'zstddec/stream',
  zip: 'yauzl',
  tar: 'tar-stream',
  picomatch: 'picomatch',
  glob: 'tinyglobby',
};

const libraries = {
  ...commonJs,
  entryPoints: rareLibraries,
  // The zstd decoder would load all of Node's HTTP client to read its own code from a data URL.
  define: { ...commonJs.define, fetch: 'undefined' },
};

// So is each target, and the reader of declarations, with its own copy of the little that it shares with the program.
const languages = fs.readdirSync('src/targets').filter((name) => fs.existsSync(`src/targets/${name}/target.ts`));
const rareParts = {
  ...Object.fromEntries(languages.map((name) => [`target-${name}`, `src/targets/${name}/target.ts`])),
  declarations: 'src/sources/read.ts',
};

const apart = {
  name: 'apart',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ kind, namespace, path: specifier, resolveDir }) => {
      if (namespace === 'apart') return { path: specifier, external: true };
      const source = path.resolve(resolveDir, specifier).replace(/\.js$/, '.ts');
      const file =
        Object.keys(rareLibraries).find((each) => rareLibraries[each] === specifier) ??
        Object.keys(rareParts).find((each) => kind === 'dynamic-import' && path.resolve(rareParts[each]) === source);
      return file && { path: file, namespace: 'apart' };
    });
    // Through `require`, since an `import()` would start Node's loader of ES modules.
    onLoad({ filter: /./, namespace: 'apart' }, (file) => ({
      contents: `module.exports = require('./${file.path}.cjs');`,
    }));
  },
};

// Each thread starts from one CommonJS file. Dozens of shared ES modules made a run on 67 MB a tenth slower.
const scripts = {
  ...commonJs,
  entryPoints: {
    cli: 'src/cli/main.ts',
    'scan-worker': 'src/scan/threads/worker.ts',
    'explorer-worker': 'src/explorer/engine/worker.ts',
    ...rareParts,
  },
  plugins: [
    webAssembly,
    apart,
    redirect(/explorer\/explore\.js$/, /src.cli/, { path: './explorer.js', external: true }),
  ],
};

// Ink awaits at its top level, which only an ES module can.
const modules = {
  ...common,
  entryPoints: {
    index: 'src/index.ts',
    explorer: 'src/explorer/explore.ts',
    'module-hooks': 'src/check/decoder/javascript/module-hooks.ts',
  },
  format: 'esm',
  splitting: true,
  plugins: [webAssembly, redirect(/^\.\/output\.js$/, /ink.build/, { path: path.resolve('bin/shims/ink-output.mjs') })],
  // Ink loads this only when DEV is set, and does without it.
  external: ['react-devtools-core'],
  define: {
    'process.env.NODE_ENV': '"production"',
    'process.env.DEV': '"false"',
    'import.meta.url': 'moduleUrl',
    // Ink's layout engine would load all of Node's HTTP client to read its own code from a data URL.
    fetch: 'undefined',
  },
  // The bundled CommonJS packages need a `require`. A user's bundler may make the API CommonJS, with no `import.meta`.
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module';
import { pathToFileURL as urlOfFile } from 'node:url';
const moduleUrl = import.meta.url ?? urlOfFile(__filename).href;
const require = requireFrom(moduleUrl);`,
  },
};

fs.rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([build(scripts), build(modules), build(libraries)]);

await writeGuidanceSchema();
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', bundledPackages().map(noticeOf).join('\n\n'));
writeDeclarations();

/** An alias for a relative import, which esbuild's own cannot name. */
function redirect(filter, importers, result) {
  const resolve = ({ importer }) => (importers.test(importer) ? result : undefined);
  return { name: 'redirect', setup: ({ onResolve }) => onResolve({ filter }, resolve) };
}

async function writeGuidanceSchema() {
  const entry = { entryPoints: ['src/guidance/file/file-rule.ts'], format: 'esm', write: false };
  const [{ text }] = (await build({ ...common, ...entry })).outputFiles;
  const { guidanceSchema } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  fs.writeFileSync('dist/guidance.schema.json', `${JSON.stringify(guidanceSchema, null, 2)}\n`);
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
