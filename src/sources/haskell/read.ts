import { groupBy } from '../../model/collections.js';
import type { Remarks } from '../../model/model.js';
import type { SourceText } from '../../problem/source-text.js';
import type { KeyCase } from '../algebraic/encoding.js';
import type { Language } from '../algebraic/language.js';
import { type Entry, lookUp, splitName } from '../algebraic/scope.js';
import { entriesOf, translateModules } from '../algebraic/translate.js';
import type { Declared } from '../declarations.js';
import { type GuideOptions, guidedModel } from '../guide/guide.js';
import type { Reading } from '../reading.js';
import { codingOf, itemOf } from './coding.js';
import { haskellProgram } from './functions/program.js';
import { instancesIn } from './instances.js';
import { isFromLibrary, libraryWith, whenOmitted } from './library.js';
import { givenSettings } from './options.js';
import { parseHaskellModule } from './parse.js';

export type HaskellOptions = GuideOptions & {
  keys?: KeyCase;
  /** Fields of aeson's `Options`, in Haskell. They apply to every type, over those that its instances set. */
  aeson?: string;
};

/** `extensionsOf` gives the extensions that a file's package turns on. */
export function parseHaskell(
  sources: SourceText[],
  options: HaskellOptions = {},
  extensionsOf?: (file: string) => string[],
): Declared {
  const { keys, aeson, guidance, target } = options;
  const modules = sources.map((source) => parseHaskellModule(source, extensionsOf?.(source.file)));
  const entries = entriesOf(modules);
  const program = haskellProgram(modules);
  const flag = aeson === undefined ? undefined : givenSettings(aeson, '--aeson', program);
  const guided = new Map(
    (guidance?.declarations ?? []).flatMap(({ name, annotation: { aeson } }) =>
      aeson === undefined
        ? []
        : [[name, givenSettings(aeson, `${guidance?.file}, "aeson" of ${name}`, program)] as const],
    ),
  );

  const instances = groupBy(
    modules.flatMap((module) => instancesIn(module, program)),
    ({ type, module }) => {
      // A type that is passed on by a module which is no input can still be told by its name.
      const namesakes = entries.filter(({ syntax }) => syntax.name === splitName(type).base);
      const isListed = module.imports.some(({ exposes }) => exposes !== 'all' && exposes.includes(type));
      return (
        lookUp(type, { entries, modules, module }) ??
        (namesakes.length === 1 && !isListed && namesakes[0]?.syntax.name === type ? namesakes[0] : undefined)
      );
    },
  );
  const instancesOf = (entry: Entry, classes: string[]) =>
    classes.flatMap((each) => (instances.get(entry) ?? []).filter((instance) => instance.class === each));

  // Newtypes such as `ElmType name a` only lend their instances to other types.
  const vias = new Set(
    [...instances.values()].flat().flatMap((each) => (each.kind === 'via' ? each.via.map(({ text }) => text) : [])),
  );

  const language: Language = {
    library: libraryWith(instancesOf),
    isFromLibrary,
    whenOmitted: (type) => whenOmitted(type, instancesOf),
    codingOf(entry, scope) {
      const names = [`${entry.module.name}.${entry.syntax.name}`, entry.name, entry.syntax.name];
      const [own] = names.flatMap((name) => guided.get(name) ?? []);
      return codingOf(entry, scope, { program, instancesOf }, { flag, own, keys });
    },
    wanted(entry) {
      if (entry.syntax.parameters.length > 0 && vias.has(entry.syntax.name)) return 'if-needed';
      if (instances.has(entry)) return undefined;
      // Where some types have instances, the others are not for JSON.
      return isTypeLevel(entry) || instances.size > 0 ? 'if-readable' : undefined;
    },
    verbatim: false,
  };
  const readings = translateModules(modules, entries, language, guidance).map((each) => withoutUnemitted(each, target));
  return guidedModel(readings, options, 'haskell');
}

/** Such as a servant API. */
function isTypeLevel(entry: Entry): boolean {
  return itemOf(entry).some(({ text }) => [':>', ':<|>', ':-', "'"].includes(text));
}

const noEmit = '@no-emit-typescript';

/** aeson-typescript leaves what has this mark out of its TypeScript. The JSON has it, so other targets keep it. */
function withoutUnemitted(reading: Reading, target: string | undefined): Reading {
  const isUnemitted = ({ doc }: Remarks): boolean => target === 'typescript' && doc?.includes(noEmit) === true;
  const unmarked = <Each extends Remarks>(each: Each): Each =>
    each.doc?.includes(noEmit) ? { ...each, doc: each.doc.replace(noEmit, '').trim() || undefined } : each;
  const declaration = unmarked(reading.declaration);
  const wanted = isUnemitted(reading.declaration) ? 'if-needed' : reading.wanted;
  if (declaration.kind !== 'record') return { ...reading, wanted, declaration };
  const omitted = declaration.fields.filter(isUnemitted).map(({ key }) => key);
  const fields = declaration.fields.filter((field) => !isUnemitted(field)).map(unmarked);
  return { ...reading, wanted, declaration: { ...declaration, fields, ...(omitted.length > 0 && { omitted }) } };
}
