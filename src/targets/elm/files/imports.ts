import { compareText } from '../../../model/collections.js';
import { customTypesIn } from '../../shared/custom-types.js';
import { qualifiersIn } from '../../shared/helpers.js';
import type { Context } from '../context.js';

export type Import = { module: string; alias?: string; exposing?: string[] };

const libraries: Import[] = [
  { module: 'Array', exposing: ['Array'] },
  { module: 'Codec', exposing: ['Codec'] },
  { module: 'Dict', exposing: ['Dict'] },
  { module: 'Expect' },
  { module: 'Fuzz', exposing: ['Fuzzer'] },
  { module: 'Iso8601' },
  { module: 'Json.Decode', alias: 'Decode', exposing: ['Decoder'] },
  { module: 'Json.Decode.Pipeline', alias: 'Pipeline' },
  { module: 'Json.Encode', alias: 'Encode', exposing: ['Value'] },
  { module: 'Set', exposing: ['Set'] },
  { module: 'Test', exposing: ['Test'] },
  { module: 'Time' },
];

/** The imports for some code's needs, in elm-format's order. `extra` are further modules that it may use. */
export function importsOf(needs: ReadonlySet<string>, context: Context, extra: Import[] = []): Import[] {
  const qualifiers = qualifiersIn(needs);
  const generated = [...context.qualifiers].map(
    ([module, alias]): Import => (alias === module ? { module } : { module, alias }),
  );
  const used = [...libraries, ...generated, ...extra].flatMap((each) => {
    const exposing = (each.exposing ?? []).filter((name) => needs.has(name.replace('(..)', '')));
    return exposing.length > 0 || qualifiers.has(each.alias ?? each.module) ? [{ ...each, exposing }] : [];
  });
  const custom = customTypesIn(context.model.declarations, 'elm')
    .flatMap(({ imports = [] }) => imports.filter((each) => needs.has(`import ${each}`)))
    .map(parseImport);
  return merged([...used, ...custom]);
}

export function importLine({ module, alias, exposing = [] }: Import): string {
  const listed = exposing.includes('..') ? ['..'] : [...new Set(exposing)].sort();
  return `import ${module}${alias ? ` as ${alias}` : ''}${listed.length > 0 ? ` exposing (${listed.join(', ')})` : ''}`;
}

/** Takes `Url`, `Url exposing (Url)` and `import Url as U` alike. */
function parseImport(line: string): Import {
  const [, module = line, alias, exposing] =
    /^\s*(?:import\s+)?(\S+)(?:\s+as\s+(\S+))?(?:\s+exposing\s*\((.*)\))?\s*$/s.exec(line) ?? [];
  return { module, alias, exposing: exposing?.split(',').map((name) => name.trim()) };
}

function merged(imports: Import[]): Import[] {
  const byModule = new Map<string, Import>();
  for (const { module, alias, exposing = [] } of imports) {
    const earlier = [...byModule].find(([, each]) => each.module === module && (!alias || alias === each.alias));
    const [key, known] = earlier ?? [`${module} ${alias}`, { module, alias, exposing: [] }];
    byModule.set(key, { ...known, exposing: [...(known.exposing ?? []), ...exposing] });
  }
  return [...byModule.values()].sort((a, b) => compareText(a.module, b.module));
}
