// Turns TypeScript into JavaScript with what the user already has. No compiler is part of this package.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import nodeModule from 'node:module';
import os from 'node:os';
import path from 'node:path';

type Esbuild = { transformSync(source: string, options: object): { code: string } };

type TypeScript = {
  transpileModule?(source: string, options: object): { outputText: string; diagnostics: { messageText: unknown }[] };
};

/** Node's own way is the last, because it keeps an import of a type that does not say `type`. */
export function withoutTypes(file: string): string {
  const source = fs.readFileSync(file, 'utf8');
  const require = nodeModule.createRequire(file);
  const installed = (name: string): string | undefined => {
    try {
      return require.resolve(name);
    } catch {
      return undefined;
    }
  };

  if (installed('esbuild')) {
    const esbuild: Esbuild = require('esbuild');
    const loader = file.endsWith('x') ? 'tsx' : 'ts';
    return esbuild.transformSync(source, { loader, sourcefile: file, target: `node${process.versions.node}` }).code;
  }
  const manifest = installed('typescript/package.json');
  if (manifest) {
    const typescript: TypeScript = installed('typescript') ? require('typescript') : {};
    const compilerOptions = { module: 'esnext', target: 'es2022', jsx: 'react-jsx' };
    const compiled = typescript.transpileModule?.(source, { fileName: file, compilerOptions, reportDiagnostics: true });
    if (!compiled) return compiledByCommand(path.join(path.dirname(manifest), 'bin', 'tsc'), file, compilerOptions);
    const [fault] = compiled.diagnostics;
    if (fault) throw new Error(`${path.relative('.', file)}: ${fault.messageText}`);
    return compiled.outputText;
  }
  const { stripTypeScriptTypes } = nodeModule as { stripTypeScriptTypes?: (source: string) => string };
  if (stripTypeScriptTypes) return stripTypeScriptTypes(source);
  throw new Error(
    `Node ${process.versions.node} cannot read TypeScript, and the project of ${path.relative('.', file)} has neither ` +
      'typescript nor esbuild. Install one of them there, or use Node 22.13 or later.',
  );
}

/** TypeScript 7 is a program, with no such function. */
function compiledByCommand(tsc: string, file: string, compilerOptions: object): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-'));
  try {
    const options = { noCheck: true, noResolve: true, types: [], rootDir: path.dirname(file), outDir: 'out' };
    const project = { files: [file], compilerOptions: { ...compilerOptions, ...options } };
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(project));
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false', '--project', folder], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`${stdout}${stderr}`.trim());
    const name = path.basename(file).replace(/\.(m?)tsx?$/, '.$1js');
    return fs.readFileSync(path.join(folder, 'out', name), 'utf8');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
