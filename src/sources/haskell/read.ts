import { problemAt, type SourceText } from '../../problem/source-text.js';
import { defaultEncoding, type Encoding, type KeyCase, withKeyCase } from '../algebraic/encoding.js';
import type { Entry } from '../algebraic/scope.js';
import { translateModules } from '../algebraic/translate.js';
import type { Declared } from '../declarations.js';
import { type Instance, instancesIn } from './instances.js';
import { libraryWith } from './library.js';
import { encodingWith, flagSettings, settingsIn } from './options.js';
import { parseHaskellModule } from './parse.js';

export type HaskellOptions = {
  name?: string;
  keys?: KeyCase;
  /** Fields of aeson's `Options`, in Haskell. They apply to every type, over those that its instances set. */
  aeson?: string;
};

const valueClasses = ['ToJSON', 'FromJSON'];

export function parseHaskell(sources: SourceText[], { name, keys, aeson = '' }: HaskellOptions = {}): Declared {
  const given = flagSettings(aeson);
  const modules = sources.map(parseHaskellModule);
  const instances = modules.flatMap((module) => instancesIn(module).map((instance) => ({ instance, module })));
  const find = ({ syntax, module: home }: Entry, classes: string[]) => {
    // An instance in another module is this type's, unless that module has a type of the same name.
    const own = instances.filter(
      ({ instance, module }) =>
        instance.type === syntax.name &&
        (module === home || !module.declarations.some((each) => each.name === syntax.name)),
    );
    return classes.flatMap((each) => own.filter(({ instance }) => instance.class === each))[0];
  };

  const custom: Instance[] = [];
  const encodingOf = (entry: Entry): Encoding => {
    const { instance, module } = find(entry, valueClasses) ?? {};
    if (instance?.kind === 'inherited') return { ...defaultEncoding, unwrapUnaryRecords: true };
    if (instance?.kind === 'custom') custom.push(instance);
    const items = [...(module?.items ?? []), ...modules.flatMap((each) => (each === module ? [] : each.items))];
    const stated = instance?.kind === 'generic' && instance.options ? settingsIn(instance.options, items) : [];
    return withKeyCase(encodingWith(new Map([...stated, ...given])), keys);
  };
  const library = libraryWith((entry, classes) => find(entry, classes)?.instance);
  const { model, warnings } = translateModules(
    modules,
    { library, isFromLibrary: () => true, encodingOf, verbatim: false },
    name,
  );
  return { model, warnings: [...custom.map(customWarning), ...warnings] };
}

function customWarning({ at, type }: Instance) {
  return problemAt(at, {
    title: 'Instance not read',
    message: `This instance is not the generic one, and functions are not translated. ${type} gets the generic encoding.`,
    hint: 'Compare the two with `shapescope check`, on JSON that your program writes.',
  });
}
