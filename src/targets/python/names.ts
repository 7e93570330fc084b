import type { NameRules } from '../shared/identifiers.js';
import { words } from '../shared/text.js';
import { helpers } from './helpers.js';
import { libraryNames } from './imports.js';

const keywords = words(`
  and as assert async await break class continue def del elif else except finally for from global if import in is
  lambda nonlocal not or pass raise return try while with yield`);

/** Python reads names in NFKC, so only letters that it leaves alone stay distinct. */
const letters = /(?!\p{CWKCF})\p{L}|[À-ÖØ-ßА-Я]/u;

const builtInTypes = words(`
  None True False Ellipsis NotImplemented Exception BaseException Warning ValueError TypeError KeyError IndexError
  RuntimeError OverflowError OSError TimeoutError ConnectionError NameError SyntaxError ImportError AttributeError`);

export const typeRules: NameRules = {
  casing: 'pascal',
  noun: 'type',
  reserved: new Set([...builtInTypes, ...libraryNames, ...helpers.keys()]),
  letters,
  start: /^[\p{Lu}\p{Lo}]/u,
};

/** A field would hide these from the annotations of its class, or take the place of a member of `BaseModel`. */
const usedInClasses = words(`
  bool classmethod dict float int list str tuple construct copy from_orm json mro parse_file parse_obj parse_raw
  register schema schema_json update_forward_refs validate model_computed_fields model_config model_construct
  model_copy model_dump model_dump_json model_extra model_fields model_fields_set model_json_schema
  model_parametrized_name model_post_init model_rebuild model_validate model_validate_json model_validate_strings`);

export const fieldRules: NameRules = {
  casing: 'snake',
  noun: 'field',
  reserved: new Set([...keywords, ...usedInClasses]),
  letters,
  start: /^[\p{Ll}\p{Lo}]/u,
};

/** A file beside a script hides the library's module of the same name. */
const libraryModules = words(`
  abc array calendar code collections contextlib copy dataclasses datetime decimal email enum functools http inspect io json
  keyword locale logging math numbers operator os platform pydantic queue random re select signal site socket string
  sys time token types typing uuid warnings`);

export const moduleRules: NameRules = {
  casing: 'snake',
  noun: 'module',
  reserved: new Set([...keywords, ...libraryModules]),
  escape: (name) => `${name}_models`,
};
