// Holds the source to the table of folders in docs/architecture.md. The linter refuses circles within a folder.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from './support/program.js';

const source = path.join(projectRoot, 'src');
const page = fs.readFileSync(path.join(projectRoot, 'docs/architecture.md'), 'utf8');
const table = page.split('\n\n').find((block) => block.startsWith('| folder of `src`'));
const layers = Array.from(table.matchAll(/^\| `(\w+)\/` \|/gm), ([, folder]) => folder);
const layerOf = (file) => layers.indexOf(path.relative(source, file).split(path.sep)[0]);

test('the table has every folder', () => {
  const folders = fs.readdirSync(source, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(layers.toSorted()).toEqual(folders.map(({ name }) => name).sort());
});

test('imports run down the table', () => {
  const files = fs.readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const imports = files.flatMap((name) => {
    const file = path.join(source, name);
    const specifiers = fs.readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.\.?\/[^']+)'/g);
    return Array.from(specifiers, ([, specifier]) => ({ file, target: path.resolve(path.dirname(file), specifier) }));
  });
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(({ file, target }) => target.startsWith(source) && layerOf(target) < layerOf(file))).toEqual(
    [],
  );
});
