import fs from 'node:fs';
import path from 'node:path';

/** The extensions that the nearest cabal file or package.yaml above a module turns on, other than for its tests. */
export function packageExtensions(file: string): string[] {
  for (let folder = path.dirname(path.resolve(file)); ; folder = path.dirname(folder)) {
    try {
      const names = fs.readdirSync(folder);
      const name = names.find((each) => /.\.cabal$/.test(each)) ?? names.find((each) => each === 'package.yaml');
      if (name) return extensionsIn(fs.readFileSync(path.join(folder, name), 'utf8'));
      if (names.includes('.git') || folder === path.dirname(folder)) return [];
    } catch {
      // What these would have decided is then reported as unknown.
      return [];
    }
  }
}

function extensionsIn(text: string): string[] {
  const sections = text.replace(/(?:--|#).*/g, '').split(/^(?=[^\s-])/m);
  const field = /^([ \t]*)(?:default-extensions|default-language|language)\s*:.*(?:\r?\n(?:\1[ \t-].*|[ \t]*)$)*/gim;
  return sections
    .filter((section) => !/^(?:test|benchmark)/i.test(section))
    .flatMap((section) => Array.from(section.matchAll(field), ([lines]) => lines.match(/\b[A-Z]\w+/g) ?? []).flat());
}
