// What a file's name says of its format.

const json = /\.(json|jsonl|ndjson|ldjson|jsonc|json-?seq|geojsonl?|topojson|har|profile)(\.gz)?$/i;
const yaml = /\.ya?ml(\.gz)?$/i;
const log = /\.log(\.\d+)?(\.gz)?$/i;
const archive = /\.(zip|tar|tar\.gz|tgz|tar\.zstd?|tzst)$/i;
const zstd = /\.zstd?$/i;

export function isJsonName(name: string): boolean {
  return json.test(name);
}

export function isYamlName(name: string): boolean {
  return yaml.test(name.replace(zstd, ''));
}

export function isArchiveName(name: string): boolean {
  return archive.test(name);
}

/** Whether a file in a folder is read: always, only if the folder has none of those, or never. */
export function rankOf(name: string, readsLogs = false): 'usual' | 'spare' | undefined {
  const isUsual = (each: string): boolean => json.test(each) || (readsLogs && log.test(each));
  if (isUsual(name)) return 'usual';
  return isYamlName(name) || archive.test(name) || isUsual(name.replace(zstd, '')) ? 'spare' : undefined;
}

export function isHiddenName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
