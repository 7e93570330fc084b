import { sentenceCase } from 'change-case';
import { type ParseError, parseTree, printParseErrorCode, type Node as Syntax } from 'jsonc-parser';
import { failAt, lineAt, type SourceText } from '../../../problem/source-text.js';
import type { Node } from './node.js';

/** Where in the file a value or a key of the JSON text is. */
type Locate = (syntax: Syntax) => number;

/** Gives YAML as JSON with the same lines. Its library is large, so it is loaded only once a file calls for it. */
export type YamlReader = (source: SourceText) => string;

export class YamlReaderNeeded extends Error {}

/** Reads JSON, which may have comments, or YAML. */
export function parseNode(source: SourceText, fileNumber: number, readYaml: YamlReader | undefined): Node {
  if (isYaml(source) && !readYaml) throw new YamlReaderNeeded();
  const json = isYaml(source) && readYaml ? { ...source, text: readYaml(source) } : source;
  const locate: Locate = json === source ? ({ offset }) => offset : locatorInYaml(source, json);
  const errors: ParseError[] = [];
  const tree = parseTree(json.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree) {
    const message = `${sentenceCase(error ? printParseErrorCode(error.error) : 'ValueExpected')}.`;
    const hint = 'A schema is one document: JSON, or YAML in a .yaml or .yml file.';
    return failAt({ source, offset: error?.offset ?? 0 }, { title: 'Invalid JSON', message, hint });
  }
  const convert = (syntax: Syntax, start = syntax): Node => {
    const [offset, id] = [locate(start), `${fileNumber}:${start.offset}`];
    const children = syntax.children ?? [];
    if (syntax.type === 'array') return { source, offset, id, value: children.map((child) => convert(child)) };
    if (syntax.type !== 'object') return { source, offset, id, value: syntax.value };
    const members = new Map<string, Node>();
    for (const { children: [key, value] = [] } of children)
      if (key && value) members.set(key.value, convert(value, key));
    return { source, offset, id, value: members };
  };
  return convert(tree);
}

/** Where the name does not tell, as on standard input, YAML is what starts with a key, a comment or `---`. */
function isYaml({ file, text }: SourceText): boolean {
  if (/\.json[c5]?$/i.test(file)) return false;
  return /\.ya?ml$/i.test(file) || /^\s*(?:#|---|%YAML|["']?[\w$-]+["']?:\s)/.test(text);
}

/** The JSON has the lines of the YAML. Within a line, a key or a string is looked for by its text. */
function locatorInYaml(yaml: SourceText, json: SourceText): Locate {
  const lines = [...yaml.text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)];
  return ({ offset, value }) => {
    const line = lines[lineAt({ source: json, offset }).line - 1];
    if (!line) return 0;
    const found = typeof value === 'string' ? line[0].indexOf(value) : -1;
    return line.index + (found >= 0 ? found : Math.max(0, line[0].search(/\S/)));
  };
}
