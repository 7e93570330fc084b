import { compareText, entry } from '../../model/collections.js';
import { bracketed, type Code, commas, lines, paragraphs } from '../shared/code.js';
import { fits } from '../shared/printer.js';
import { words } from '../shared/text.js';
import { pageSize } from './syntax.js';

const standard = {
  'collections.abc': 'Callable',
  contextlib: 'suppress',
  datetime: 'UTC date datetime timedelta',
  decimal: 'Decimal',
  functools: 'cache',
  typing: 'TYPE_CHECKING Annotated Any Literal NewType TypeVar cast',
};

const pydantic = {
  pydantic: `AfterValidator BaseModel BeforeValidator ConfigDict Discriminator Field PlainSerializer PlainValidator
    RootModel SerializerFunctionWrapHandler Strict Tag TypeAdapter ValidationInfo WrapSerializer model_validator`,
  pydantic_core: 'PydanticUseDefault from_json to_json',
};

export const libraryNames = Object.values({ ...standard, ...pydantic }).flatMap(words);

/**
 * The imports of a file, in the sections and the order of isort. `own` has the names of each generated module
 * beside it, and `custom` the user's lines.
 */
export function importsFor(needs: ReadonlySet<string>, own: [string, string[]][], custom: string[]): Code {
  const names = new Map<string, Set<string>>();
  const add = (module: string, more: string[]): void => {
    for (const name of more) entry(names, module, () => new Set<string>()).add(name);
  };
  const libraries = Object.entries({ ...standard, ...pydantic }).map(([module, all]) => [module, words(all)] as const);
  for (const [module, all] of [...libraries, ...own])
    add(
      module,
      [...needs].filter((name) => all.includes(name)),
    );

  const whole = custom.filter((statement) => {
    const [, module, listed] = /^from ([\w.]+) import ([\w, ]+)$/.exec(statement) ?? [];
    if (module && listed) add(module, listed.split(/ *, */));
    return !module;
  });
  const from = (belongs: (module: string) => boolean): Code[] =>
    [...names]
      .filter(([module]) => belongs(module))
      .sort(([a], [b]) => compareText(a, b))
      .map(([module, listed]) => fromImport(module, [...listed]));
  const sections = [
    ['from __future__ import annotations'],
    [...(needs.has('re') ? ['import re'] : []), ...from((module) => module in standard)],
    [...whole, ...from((module) => !(module in standard) && !module.startsWith('.'))],
    from((module) => module.startsWith('.')),
  ];
  return paragraphs(sections.map(lines));
}

function fromImport(module: string, names: string[]): Code {
  const rank = (name: string): number => (name.length > 1 && !/\p{Ll}/u.test(name) ? 0 : /^\p{Lu}/u.test(name) ? 1 : 2);
  const natural = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(9, '0'));
  const sorted = names.sort((a, b) => rank(a) - rank(b) || compareText(natural(a), natural(b)));
  const head = `from ${module} import `;
  const plain = [head, commas(sorted)];
  return fits(plain, pageSize.width) ? plain : [head, bracketed('()', sorted, { shouldBreak: true })];
}
