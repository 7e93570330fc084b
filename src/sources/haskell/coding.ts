// Which of a type's instances decides its JSON, and what is left in doubt.
import { Failure } from '../../problem/problem.js';
import { type Position, problemAt } from '../../problem/source-text.js';
import { spansCondition } from '../algebraic/code/blocks.js';
import { defaultEncoding, type Encoding, type KeyCase, withKeyCase } from '../algebraic/encoding.js';
import type { Coding } from '../algebraic/language.js';
import type { Entry, Scope } from '../algebraic/scope.js';
import { fieldsOf } from '../algebraic/syntax.js';
import { mergedTemplates, type Template } from '../algebraic/template.js';
import type { Token } from '../algebraic/tokens.js';
import { constructorsOf } from '../algebraic/translate.js';
import { encodingWith, type Settings, settingsIn } from './options.js';
import { type Behavior, behaviorOf, type Context } from './run-instance.js';

/** `flag` is what `--aeson` says, and `own` what guidance says of this type. */
export type Given = { flag?: Settings; own?: Settings; keys?: KeyCase };

export function itemOf({ syntax, module }: Entry): Token[] {
  return module.items.find((item) => item.some(({ offset }) => offset === syntax.at.offset)) ?? [];
}

const checkHint = 'Compare with `shapescope check`, on JSON that your program writes.';
const guidanceHint = 'Guidance can give the type "aeson" options or an "as".';

export function codingOf(entry: Entry, scope: Scope, context: Context, { flag, own, keys }: Given): Coding {
  const encodingOf = (stated: Settings = new Map()): Encoding =>
    withKeyCase(encodingWith(new Map([...stated, ...(flag ?? [])])), keys);
  const doubting = (at: Position, message: string, hint: string, title = 'Instance not read') =>
    problemAt(at, { title, message, hint });
  if (own) return { encoding: withKeyCase(encodingWith(own), keys) };
  if (entry.syntax.body.kind === 'alias') return { encoding: defaultEncoding };

  const instances = context.instancesOf(entry, ['ToJSON', 'FromJSON', 'TypeScript', '?']);
  const [first] = instances;
  if (!first) {
    const message = 'no instance of ToJSON or FromJSON is in the files given. The generic encoding is assumed.';
    const doubt = doubting(
      entry.syntax.at,
      message,
      'Name the module with the instances too, or give the options with --aeson.',
      'No instance',
    );
    return { encoding: encodingOf(), ...(!flag && { doubt }) };
  }

  const codingFor = (behavior: Behavior, at: Position): Coding => {
    switch (behavior.kind) {
      case 'generic':
        return { encoding: encodingOf(settingsIn(behavior.options, at, flag !== undefined)) };
      case 'inherited':
        return { encoding: { ...defaultEncoding, unwrapUnaryRecords: true } };
      case 'templates':
        return { encoding: defaultEncoding, templates: behavior.templates, constructors: behavior.constructors };
      case 'like':
        return { encoding: defaultEncoding, like: behavior.like };
      case 'unread': {
        const mend = behavior.mayBeGeneric
          ? 'Name the module that defines it too, or give the options with --aeson.'
          : guidanceHint;
        const message = `the encoding is unknown, and the generic one is assumed. ${behavior.reason}`;
        return {
          encoding: encodingOf(),
          ...(!(flag && behavior.mayBeGeneric) && { doubt: doubting(at, message, mend) }),
        };
      }
    }
  };
  const behavior = behaviorOf(first, entry, scope, context);
  // With no name for its one field, a newtype has the same JSON either way.
  const isMoot = first.kind === 'undecided' && !constructorsOf(entry).some(fieldsOf);
  const coding = isMoot ? { encoding: encodingOf() } : codingFor(behavior, first.at);
  if (coding.doubt) return coding;

  const [, second] = context.instancesOf(entry, [first.class]);
  const splice = first.class === 'ToJSON' || flag ? undefined : instances.find((each) => each.kind === 'unknown');
  if (second && first.class !== '?') {
    return { ...coding, doubt: doubting(second.at, 'of several instances, the first is taken for all.', checkHint) };
  }
  if (splice)
    return {
      ...coding,
      doubt: doubting(
        splice.at,
        `the splice ${splice.at.text} may give it a ToJSON instance, and cannot be run here.`,
        checkHint,
      ),
    };
  if (spansCondition(itemOf(entry))) {
    const message = 'preprocessor conditions are not evaluated, so the members of every branch are read.';
    return {
      ...coding,
      doubt: doubting(
        entry.syntax.at,
        message,
        'Run the preprocessor first, or omit members in guidance.',
        'Conditional type',
      ),
    };
  }

  const { twin } = behavior;
  if (twin && !withReader(entry, coding, () => codingFor(twin, first.at))) {
    const message = 'toEncoding writes other JSON than toJSON. The code follows toJSON.';
    return { ...coding, doubt: doubting(first.at, message, checkHint, 'Instances differ') };
  }
  const reader = first.class === 'ToJSON' ? instances.find((each) => each.class === 'FromJSON') : undefined;
  if (!reader || isMoot) return coding;
  const merged = withReader(entry, coding, () => {
    const read = behaviorOf(reader, entry, scope, context);
    return read.kind === 'unread' ? undefined : codingFor(read, reader.at);
  });
  const message = 'FromJSON reads other JSON than ToJSON writes. The code follows ToJSON.';
  return merged ?? { ...coding, doubt: doubting(reader.at, message, checkHint, 'Instances differ') };
}

/** What is written, with what may be absent when it is read. Nothing if the two are known to differ. */
function withReader(entry: Entry, written: Coding, reader: () => Coding | undefined): Coding | undefined {
  try {
    const read = reader();
    if (!read || read.like || written.like || written.constructors) return written;
    if (!written.templates && !read.templates) {
      const { allowOmittedFields, rejectUnknownFields } = read.encoding;
      const encoding = { ...written.encoding, allowOmittedFields, rejectUnknownFields };
      return labelsOf(entry, written.encoding) === labelsOf(entry, read.encoding)
        ? { ...written, encoding }
        : undefined;
    }
    const [ours, theirs] = [written, read].map(
      ({ templates, encoding }) => templates ?? genericTemplates(entry, encoding),
    );
    if (!ours || !theirs) return written;
    const templates = mergedTemplates(ours, theirs);
    return templates && { ...written, templates };
  } catch (error) {
    if (error instanceof Failure) return written;
    throw error;
  }
}

/** The same text for two encodings that give this type the same keys and tags. */
function labelsOf(entry: Entry, encoding: Encoding): string {
  const constructors = constructorsOf(entry);
  const keys = constructors
    .flatMap((each) => fieldsOf(each) ?? [])
    .map(({ name }) => encoding.fieldLabelModifier(name));
  if (constructors.length === 1 && !encoding.tagSingleConstructors)
    return JSON.stringify(keys.length === 1 && encoding.unwrapUnaryRecords ? [] : keys);
  const isEnum = encoding.allNullaryToStringTag && constructors.every(({ args }) => args.length === 0);
  return JSON.stringify([
    keys,
    constructors.map(({ name }) => encoding.constructorTagModifier(name)),
    isEnum || encoding.sumEncoding,
  ]);
}

/** For a plain record or enum. */
function genericTemplates(entry: Entry, encoding: Encoding): Template[] | undefined {
  const constructors = constructorsOf(entry);
  if (constructors.length > 1) {
    const isEnum = encoding.allNullaryToStringTag && constructors.every(({ args }) => args.length === 0);
    return isEnum
      ? constructors.map(({ name }) => ({ kind: 'constant', value: encoding.constructorTagModifier(name) }))
      : undefined;
  }
  const [fields] = constructors.map(fieldsOf);
  if (!fields || encoding.tagSingleConstructors || (encoding.unwrapUnaryRecords && fields.length === 1))
    return undefined;
  const entries = fields.map(({ name }, index) => ({
    key: encoding.fieldLabelModifier(name),
    value: { kind: 'member' as const, index },
    ...(encoding.omitNothingFields && { omitsNothing: true as const }),
  }));
  return [{ kind: 'object', entries }];
}
