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
export function libraryImports(needs: ReadonlySet<string>): string[] {
  return groups.map((group) =>
    group
      .map(([path, names]): [string, string[]] => [path, names.filter((name) => needs.has(name))])
      .flatMap(([path, names]) => (names.length > 0 ? [importLine(path, names)] : []))
      .join('\n'),
  );
}
