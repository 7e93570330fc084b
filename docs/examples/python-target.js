const plain = { null: 'None', bool: 'bool', int: 'int', float: 'float', string: 'str', 'numeric-string': 'str' };
const quote = JSON.stringify;
const constants = new Map([
  [null, 'None'],
  [true, 'True'],
  [false, 'False'],
]);

function typeOf(type) {
  if (type.kind === 'ref') return quote(type.name);
  if (type.kind === 'nullable') return `Optional[${typeOf(type.type)}]`;
  if (type.kind === 'list') return `list[${typeOf(type.item)}]`;
  if (type.kind === 'dict') return `dict[str, ${typeOf(type.value)}]`;
  if (type.kind === 'custom') return type.types.python?.type ?? typeOf(type.wire);
  return plain[type.kind] ?? 'Any';
}

function define(declaration, warnings) {
  const { kind, name } = declaration;
  if (kind === 'alias') return `${name}: TypeAlias = ${typeOf(declaration.type)}`;
  if (kind === 'enum' && !declaration.open) {
    return `${name} = Literal[${declaration.cases.map(({ value }) => constants.get(value) ?? quote(value)).join(', ')}]`;
  }
  if (kind === 'record') {
    const fields = declaration.fields.map(
      ({ key, type, optional }) => `    ${quote(key)}: ${optional ? `NotRequired[${typeOf(type)}]` : typeOf(type)},\n`,
    );
    return `${name} = TypedDict(${quote(name)}, {\n${fields.join('')}})`;
  }
  warnings.push(`${name} is written as Any.`);
  return `${name}: TypeAlias = Any`;
}

/** @type {import('shapescope').Target} */
export default {
  name: 'python',
  generate(model, options) {
    const warnings = [];
    const imports = 'from typing import Any, Literal, NotRequired, Optional, TypeAlias, TypedDict';
    const text = [imports, ...model.declarations.map((each) => define(each, warnings))].join('\n\n');
    return { files: [{ path: `${(options.module ?? model.root).toLowerCase()}.py`, text: `${text}\n` }], warnings };
  },
};
