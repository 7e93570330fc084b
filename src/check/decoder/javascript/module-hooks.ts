// Node's module hooks for the user's files. This is bundled apart, since Node 20 runs hooks in a thread of their own.
// Each hook serves both kinds: `next` gives a promise in that thread, and a plain value in newer versions.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { type HookData, scopeExport } from './hook-protocol.js';
import { withoutTypes } from './typescript.js';

type Loaded = { format?: string | null; source?: string | Uint8Array | null; shortCircuit?: boolean };
type ResolveContext = { parentURL?: string; conditions?: string[] };
type LoadContext = { importAttributes?: { type?: string }; conditions?: string[] };

let named: string[] = [];
let imported: HookData['imported'] | undefined;
const tsconfigs = new Map();

export function initialize(data: HookData): void {
  ({ named, imported } = data);
}

export function resolve<Resolved>(
  specifier: string,
  context: ResolveContext,
  next: (specifier: string, context: ResolveContext) => Resolved,
): Resolved {
  const { parentURL = '' } = context;
  const file = isUsers(parentURL) && !isRequire(context) ? fileFor(specifier, fileURLToPath(parentURL)) : undefined;
  return next(file ? pathToFileURL(file).href : specifier, context);
}

export function load(
  url: string,
  context: LoadContext,
  next: (url: string, context: LoadContext) => Loaded | Promise<Loaded>,
): Loaded | Promise<Loaded> {
  const withScope = (loaded: Loaded): Loaded =>
    named.includes(url) && loaded.format === 'module' && loaded.source
      ? { ...loaded, source: withScopeExport(String(Buffer.from(loaded.source))) }
      : loaded;
  if (isUsers(url)) imported?.postMessage(fileURLToPath(url));
  const source = isUsers(url) && !isRequire(context) ? translated(fileURLToPath(url), context) : undefined;
  if (source !== undefined) return withScope({ format: 'module', source, shortCircuit: true });
  const loaded = next(url, context);
  return loaded instanceof Promise ? loaded.then(withScope) : withScope(loaded);
}

/** It goes first, on the same line, so that a syntax error is the user's own and keeps its line. */
function withScopeExport(source: string): string {
  return `export const ${scopeExport} = (code) => eval(code);${source.replace(/^\uFEFF?#!/, '//')}`;
}

function isUsers(url: string): boolean {
  return named.includes(url) || (url.startsWith('file:') && !url.includes('/node_modules/'));
}

function isRequire({ conditions = [] }: { conditions?: string[] }): boolean {
  return [...conditions].includes('require');
}

/** The files that a bundler would take and Node would not: TypeScript, and JSON imported with no attribute. */
function translated(file: string, { importAttributes }: LoadContext): string | undefined {
  if (/\.(m?ts|tsx)$/.test(file)) return withoutTypes(file);
  if (!file.endsWith('.json') || importAttributes?.type) return undefined;
  return `export default JSON.parse(${JSON.stringify(fs.readFileSync(file, 'utf8'))});`;
}

/** As TypeScript reads an import: `./user` and `./user.js` may be `user.ts`, and tsconfig.json may have `paths`. */
function fileFor(specifier: string, importer: string): string | undefined {
  const folder = path.dirname(importer);
  const starts = specifier.startsWith('.') ? [path.resolve(folder, specifier)] : aliased(specifier, folder);
  return starts
    .flatMap((start) => [
      start,
      start.replace(/\.(m?)js$/, '.$1ts'),
      start.replace(/\.jsx?$/, '.tsx'),
      ...['.ts', '.tsx', '.js', '/index.ts', '/index.tsx', '/index.js'].map((ending) => start + ending),
    ])
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

function aliased(specifier: string, folder: string): string[] {
  try {
    const tsconfig = getTsconfig(folder, 'tsconfig.json', tsconfigs);
    return (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) || [];
  } catch {
    // A tsconfig.json that extends a missing one must not stop imports that need no alias.
    return [];
  }
}
