import type { Import } from './imports.js';

/** `module` is the one that generated code imports. `needs` leaves out elm/core and elm/json, which are always there. */
const packages: { name: string; version: string; module?: string; needs?: string[]; least?: string }[] = [
  { name: 'NoRedInk/elm-json-decode-pipeline', version: '1.0.1', module: 'Json.Decode.Pipeline' },
  { name: 'elm/bytes', version: '1.0.8' },
  { name: 'elm/core', version: '1.0.5' },
  { name: 'elm/html', version: '1.0.0' },
  { name: 'elm/json', version: '1.1.4' },
  { name: 'elm/parser', version: '1.1.0' },
  { name: 'elm/random', version: '1.0.0' },
  { name: 'elm/time', version: '1.0.0', module: 'Time' },
  { name: 'elm/virtual-dom', version: '1.0.3' },
  {
    name: 'elm-explorations/test',
    version: '2.2.0',
    module: 'Test',
    needs: ['elm/bytes', 'elm/html', 'elm/random', 'elm/time', 'elm/virtual-dom'],
  },
  { name: 'miniBill/elm-codec', version: '2.3.0', module: 'Codec', least: '2.1' },
  {
    name: 'rtfeldman/elm-iso8601-date-strings',
    version: '1.1.4',
    module: 'Iso8601',
    needs: ['elm/parser', 'elm/time'],
  },
];

/** The packages that these imports come from, as far as they are known. */
export function packagesFor(imports: Import[]): string[] {
  const imported = packages.filter((each) => imports.some(({ module }) => module === each.module));
  return ['elm/core', 'elm/json', ...imported.map(({ name }) => name)];
}

/** How a module's header names a package: with its least version, where an older one would not do. */
export function requirementOf(name: string): string {
  const least = packages.find((each) => each.name === name)?.least;
  return least ? `${name} (${least} or later)` : name;
}

/** An application's elm.json, which lists each package once: under the first heading that applies. */
export function projectFile(sourceImports: Import[], testImports: Import[]): string {
  const listed = new Set<string>();
  const versionsOf = (names: string[]): Record<string, string> => {
    const fresh = packages.filter(({ name }) => names.includes(name) && !listed.has(name));
    for (const { name } of fresh) listed.add(name);
    return Object.fromEntries(fresh.map(({ name, version }) => [name, version]));
  };
  const dependencies = (imports: Import[]): object => {
    const direct = packagesFor(imports);
    const indirect = packages.flatMap(({ name, needs = [] }) => (direct.includes(name) ? needs : []));
    return { direct: versionsOf(direct), indirect: versionsOf(indirect) };
  };
  const project = {
    type: 'application',
    'source-directories': ['src'],
    'elm-version': '0.19.1',
    dependencies: dependencies(sourceImports),
    'test-dependencies': dependencies(testImports),
  };
  return `${JSON.stringify(project, null, 4)}\n`;
}
