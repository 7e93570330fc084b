import { qualifiersIn } from '../shared/helpers.js';

type Library = { module: string; package: string; names?: string; as?: string };

const libraries: Library[] = [
  { module: 'Control.Applicative', package: 'base', names: '(<|>)' },
  { module: 'Control.Monad', package: 'base', names: 'unless' },
  {
    module: 'Data.Aeson',
    package: 'aeson',
    names:
      'FromJSON(..) Key Object ToJSON(..) Value eitherDecodeStrict object withArray withObject (.!=) (.:) (.:!) (.:?) (.=)',
  },
  { module: 'Data.Aeson.Key', package: 'aeson', as: 'Key' },
  { module: 'Data.Aeson.KeyMap', package: 'aeson', as: 'KeyMap' },
  { module: 'Data.Aeson.Text', package: 'aeson', names: 'encodeToLazyText' },
  { module: 'Data.Aeson.Types', package: 'aeson', names: 'Parser (<?>)', as: 'Aeson' },
  { module: 'Data.Char', package: 'base', names: 'isDigit' },
  { module: 'Data.Foldable', package: 'base', names: 'toList' },
  { module: 'Data.Int', package: 'base', names: 'Int64' },
  { module: 'Data.List', package: 'base', names: 'intercalate' },
  { module: 'Data.Map.Strict', package: 'containers', names: 'Map' },
  { module: 'Data.Maybe', package: 'base', names: 'fromMaybe' },
  { module: 'Data.Scientific', package: 'scientific', names: 'Scientific' },
  { module: 'Data.Text', package: 'text', names: 'Text', as: 'Text' },
  { module: 'Data.Text.Encoding', package: 'text', as: 'Encoding' },
  { module: 'Data.Text.Lazy', package: 'text', as: 'LazyText' },
  { module: 'Data.Time', package: 'time', names: 'UTCTime', as: 'Time' },
  { module: 'Data.Time.Clock.POSIX', package: 'time', names: 'posixSecondsToUTCTime utcTimeToPOSIXSeconds' },
  { module: 'Data.Word', package: 'base', names: 'Word64' },
  { module: 'GHC.Generics', package: 'base', names: 'Generic', as: 'Generics' },
  { module: 'Text.Read', package: 'base', names: 'readMaybe' },
];

export const importedModules = libraries.map(({ module }) => module);

/** Every name that a module may import, but for one that gives way to a type. */
export const importedNames = libraries
  .flatMap(({ names = '' }) => names.match(/\w+/g) ?? [])
  .filter((name) => name !== 'Generic');

/** Just the imports for some needs, as `-Wall` wants, and the packages that they come from. */
export function libraryImports(needs: ReadonlySet<string>): { lines: string[]; packages: string[] } {
  const qualifiers = qualifiersIn(needs);
  const isUsed = (name: string): boolean => needs.has(name.replace(/\(\.\.\)|[()]/g, ''));
  const imports = libraries.flatMap((library) => {
    const names = library.names?.split(' ').filter(isUsed) ?? [];
    const lines = [
      ...(names.length > 0 ? [`import ${library.module} (${names.join(', ').replaceAll('(..)', ' (..)')})`] : []),
      ...(library.as && qualifiers.has(library.as) ? [`import qualified ${library.module} as ${library.as}`] : []),
    ];
    return lines.map((line) => ({ line, package: library.package }));
  });
  return { lines: imports.map(({ line }) => line), packages: imports.map((each) => each.package) };
}
