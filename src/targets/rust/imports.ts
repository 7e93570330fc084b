import { wordsInCode } from '../shared/support.js';

/** Each name stands where rustfmt sorts it. Its editions disagree about submodules, so those have a block apart. */
const groups: [path: string, names: string[]][][] = [
  [
    ['std::collections', ['BTreeMap']],
    ['std::fmt', ['Display']],
    ['std::str', ['FromStr']],
  ],
  [
    ['chrono', ['DateTime', 'SecondsFormat', 'TimeZone', 'Utc']],
    ['serde', ['Deserialize', 'Deserializer', 'Serialize', 'Serializer']],
    ['serde_json', ['Map', 'Number', 'Value']],
  ],
  [
    ['serde::de', ['DeserializeOwned', 'Error', 'Visitor']],
    ['serde::ser', ['SerializeMap']],
    ['serde_json::value', ['Index']],
  ],
];

function importLine(path: string, names: string[]): string {
  return `use ${path}::${names.length === 1 ? names[0] : `{${names.join(', ')}}`};`;
}

/** The `use` lines for those of the names that come from a library, in blocks. */
export function libraryImports(used: ReadonlySet<string>): string[] {
  return groups.map((group) =>
    group
      .map(([path, names]): [string, string[]] => [path, names.filter((name) => used.has(name))])
      .flatMap(([path, names]) => (names.length > 0 ? [importLine(path, names)] : []))
      .join('\n'),
  );
}

/** The names that the helpers' code needs in scope. Two traits are needed only for their methods. */
export function namesInHelpers(code: string): Set<string> {
  const unqualified = code.replace(/::\w+|type Error|^ +Number\(/gm, '');
  return new Set([
    ...wordsInCode(unqualified, '//'),
    ...(code.includes('D::Error::custom') ? ['Error'] : []),
    ...(code.includes('Utc.') ? ['TimeZone'] : []),
  ]);
}
