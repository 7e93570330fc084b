// Edits a copy of the user's module, so that an expression in its scope can be imported under a name.

/** An edited module. `originalLine` gives the user's line for one of `text`, or undefined for a line that was added. */
export type EditedModule = { text: string; originalLine: (line: number) => number | undefined };

const alwaysImported = 'Basics List Maybe Result String Char Tuple Debug Platform Cmd Sub'.split(' ');
const usualAliases = new Map([
  ['Decode', 'Json.Decode'],
  ['Encode', 'Json.Encode'],
]);

/** Defines and exposes each name. Undefined if the source has no `module` line. */
export function exposeExpressions(
  source: string,
  module: string,
  expressions: Map<string, string>,
): EditedModule | undefined {
  const code = blankedOut(source);
  const header = /^(?:port\s+)?module\s+\S+\s+exposing\s*\((?=\s*(\.\.)?)/m.exec(code);
  if (!header) return undefined;
  const listStart = header.index + header[0].length;
  const exposed = header[1] ? '' : [...expressions.keys()].map((name) => `${name}, `).join('');
  // Imports go before the first import or declaration, which is the next line that is not indented.
  const bodyOffset = code.slice(listStart).search(/(?<=\n)[a-z]/);
  const bodyStart = bodyOffset < 0 ? source.length : listStart + bodyOffset;

  const imported = [...code.matchAll(/^import\s+(\S+)(?:\s+as\s+(\S+))?/gm)].map(([, name, alias]) => alias ?? name);
  const known = new Set([...alwaysImported, ...imported, module]);
  const qualifiers = [...expressions.values()].flatMap((expression) =>
    qualifiersIn(expression).map(({ name }) => name),
  );
  const imports = [...new Set(qualifiers)]
    .filter((name) => !known.has(name))
    .map((name) => (usualAliases.has(name) ? `import ${usualAliases.get(name)} as ${name}\n` : `import ${name}\n`));
  const definitions = [...expressions].map(([name, expression]) => {
    const own = imported.includes(module) ? expression : withoutQualifier(expression, module);
    return `\n\n${name} =\n    ${own.replaceAll('\n', '\n    ')}\n`;
  });

  const importsLine = source.slice(0, bodyStart).split('\n').length;
  const lastLine = source.split('\n').length;
  return {
    text: [
      source.slice(0, listStart),
      exposed,
      source.slice(listStart, bodyStart),
      ...imports,
      source.slice(bodyStart),
      ...definitions,
    ].join(''),
    originalLine(line) {
      if (line < importsLine) return line;
      const original = line - imports.length;
      return original >= importsLine && original <= lastLine ? original : undefined;
    },
  };
}

/** `Json.Decode` in `Json.Decode.list item`, with where it starts. */
function qualifiersIn(expression: string): { name: string; index: number }[] {
  const qualifier = /(?<![\p{L}\p{N}_.])(?:\p{Lu}[\p{L}\p{N}_]*\.)+(?=\p{L})/gu;
  return [...blankedOut(expression).matchAll(qualifier)].map(({ 0: text, index }) => ({
    name: text.slice(0, -1),
    index,
  }));
}

/** A module cannot name itself, so `Api.item` in `Api` must become `item`. */
function withoutQualifier(expression: string, module: string): string {
  return qualifiersIn(expression)
    .filter(({ name }) => name === module)
    .reduceRight((text, { index }) => text.slice(0, index) + text.slice(index + module.length + 1), expression);
}

/** The same lines and columns, with spaces for comments and for string and character literals. */
function blankedOut(source: string): string {
  const token = /\{-|--.*|"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'/g;
  const bracket = /\{-|-\}/g;
  let code = '';
  for (let match = token.exec(source); match; match = token.exec(source)) {
    bracket.lastIndex = token.lastIndex;
    for (let depth = Number(match[0] === '{-'); depth > 0; ) {
      const next = bracket.exec(source);
      depth = next ? depth + (next[0] === '{-' ? 1 : -1) : 0;
      token.lastIndex = next ? bracket.lastIndex : source.length;
    }
    code += source.slice(code.length, match.index) + source.slice(match.index, token.lastIndex).replace(/[^\n]/g, ' ');
  }
  return code + source.slice(code.length);
}
