import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const ownCompiler = path.dirname(createRequire(import.meta.url).resolve('typescript/package.json'));

const compilerOptions = {
  target: 'ES2020',
  lib: ['ES2020'],
  module: 'NodeNext',
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  allowUnreachableCode: false,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

/**
 * Writes `{path, text}` files into a folder and compiles each to a `.js` beside it. Gives the compiler's complaints.
 * `compiler` is the folder of a `typescript` package.
 */
export function compileTypeScript(files, folder, options = {}, compiler = ownCompiler) {
  const project = [
    { path: 'package.json', text: '{"type": "module"}' },
    { path: 'tsconfig.json', text: JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }) },
  ];
  for (const file of [...project, ...files]) {
    fs.mkdirSync(path.dirname(path.join(folder, file.path)), { recursive: true });
    fs.writeFileSync(path.join(folder, file.path), file.text);
  }
  const run = spawnSync(process.execPath, [path.join(compiler, 'bin', 'tsc'), '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const complaints = `${run.stdout}${run.stderr}`.split(/\n(?=\S)/).filter((line) => line.trim() !== '');
  if (run.status !== 0 && complaints.length === 0) throw new Error(`tsc ended with ${run.status ?? run.signal}.`);
  return complaints;
}
