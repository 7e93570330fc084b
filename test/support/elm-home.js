// An ELM_HOME that needs no package site. Its packages are the stand-ins in elm-packages/, which have the published
// signatures. In elm/core and elm/json most are signatures alone: elm-link.js puts the real code behind them.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { cached } from '../../bench/corpora.js';
import { writeFiles } from './files.js';

const thisFile = fileURLToPath(import.meta.url);
const sourceFolder = path.join(path.dirname(thisFile), 'elm-packages');

/** Versions and dependencies are the published ones, so that the compiler judges an elm.json as it would online. */
const packages = {
  'NoRedInk/elm-json-decode-pipeline': { versions: ['1.0.1', '1.0.0'], needs: ['core', 'json'] },
  'elm/bytes': { versions: ['1.0.8'], needs: ['core'] },
  'elm/core': { versions: ['1.0.5'], needs: [] },
  'elm/html': { versions: ['1.0.0'], needs: ['core', 'json', 'virtual-dom'] },
  'elm/json': { versions: ['1.1.4', '1.1.3'], needs: ['core'] },
  'elm/parser': { versions: ['1.1.0'], needs: ['core'] },
  'elm/random': { versions: ['1.0.0'], needs: ['core', 'time'] },
  'elm/time': { versions: ['1.0.0'], needs: ['core'] },
  'elm/virtual-dom': { versions: ['1.0.3'], needs: ['core', 'json'] },
  'elm-explorations/test': { versions: ['2.2.0'], needs: ['bytes', 'core', 'html', 'json', 'random', 'virtual-dom'] },
  'miniBill/elm-codec': { versions: ['2.3.0'], needs: ['core', 'json'] },
  'rtfeldman/elm-iso8601-date-strings': { versions: ['1.1.4'], needs: ['core', 'json', 'parser', 'time'] },
};

/** The body of a bare signature, as the compiler spells it in its output. */
export const missingBody = '_Utils_missingBody';

/** An elm.json that can import every stand-in. */
export const everyPackage = JSON.stringify({
  type: 'application',
  'source-directories': ['src'],
  'elm-version': '0.19.1',
  dependencies: {
    direct: Object.fromEntries(Object.entries(packages).map(([name, { versions }]) => [name, versions[0]])),
    indirect: {},
  },
  'test-dependencies': { direct: {}, indirect: {} },
});

/** The folder is named by its contents. The compiler locks it itself, so parallel tests can share it. */
export function standInHome() {
  const files = Object.entries(packages).flatMap(([name, { versions, needs }]) =>
    versions.flatMap((version) => packageFiles(name, version, needs)),
  );
  files.push({ path: 'registry.dat', text: registry() });
  const digest = createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 12);
  return cached(path.join('elm-home', digest), (home) => writeFiles(path.join(home, '0.19.1', 'packages'), files));
}

function packageFiles(name, version, needs) {
  const modules = modulesOf(name);
  const manifest = {
    type: 'package',
    name,
    summary: 'A stand-in for tests',
    license: 'MIT',
    version,
    'exposed-modules': modules.map((module) => module.name),
    'elm-version': '0.19.0 <= v < 0.20.0',
    dependencies: Object.fromEntries(needs.map((need) => [`elm/${need}`, '1.0.0 <= v < 2.0.0'])),
    'test-dependencies': {},
  };
  const kernels = new Set(modules.flatMap((module) => kernelsIn(module.text)));
  return [
    { path: 'elm.json', text: JSON.stringify(manifest) },
    ...modules.map((module) => ({ path: `src/${module.name.replaceAll('.', '/')}.elm`, text: module.text })),
    ...[...kernels].map((kernel) => ({ path: `src/${kernel.replaceAll('.', '/')}.js`, text: '/*\n\n*/\n' })),
  ].map((file) => ({ ...file, path: `${name}/${version}/${file.path}` }));
}

function modulesOf(name) {
  const folder = path.join(sourceFolder, name);
  if (!fs.existsSync(folder)) {
    // It is only ever an indirect dependency, but a package must have a module.
    const module = `Unused${name.replace(/\W/g, '')}`;
    return [{ name: module, text: `module ${module} exposing (..)\n\nunused = ()\n` }];
  }
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.elm'));
  return files.sort().map((file) => ({
    name: file.slice(0, -'.elm'.length).replaceAll(path.sep, '.'),
    text: completed(fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '')),
  }));
}

/** Gives each bare signature a body, and imports the kernel modules that the bodies name. */
function completed(source) {
  const text = source.replace(/^(\w+) : .*$(?!\n\1 )/gm, '$&\n$1 = Elm.Kernel.Utils.missingBody');
  const imports = [...new Set(kernelsIn(text))].map((kernel) => `import ${kernel}\n`);
  return text.replace('\n\n', `\n\n${imports.join('')}`);
}

function kernelsIn(text) {
  return text.match(/Elm\.Kernel\.\w+/g) ?? [];
}

/** The compiler's binary list of packages: a count of versions, then a map sorted by author and name. */
function registry() {
  const count = (number) => [0, 0, 0, 0, 0, 0, 0, number];
  const word = (text) => [text.length, ...Buffer.from(text)];
  const version = (text) => text.split('.').map(Number);
  const entries = Object.entries(packages);
  return Buffer.from([
    ...count(entries.flatMap(([, { versions }]) => versions).length),
    ...count(entries.length),
    ...entries.flatMap(([name, { versions }]) => [
      ...name.split('/').flatMap(word),
      ...version(versions[0]),
      ...count(versions.length - 1),
      ...versions.slice(1).flatMap(version),
    ]),
  ]);
}
