// Finding what guidance says of a name, and reporting what it says in vain.
import type { DeclarationAnnotation, Guidance, NamedAnnotation } from '../../guidance/guidance.js';
import { didYouMean } from '../../problem/nearest-word.js';
import { fail, type Problem } from '../../problem/problem.js';

type Key = keyof DeclarationAnnotation;

export type Lookup = {
  /** These keys of the annotations under any of these names. Other keys do not apply there. */
  at: (names: string[], keys: Key[]) => DeclarationAnnotation;
  /** Ends the run with a mistake in what is said of one of these names. */
  refuse: (names: string[], message: string) => never;
  /** A warning for each name that was never asked for, and for each key that never applied. */
  warnings: (importing: boolean) => Problem[];
};

export function lookupIn({ file, declarations = [] }: Guidance): Lookup {
  const byName = new Map(declarations.map((each) => [each.name, each]));
  const asked = new Map<string, Set<string>>();
  const placeOf = (said: NamedAnnotation | undefined) => ({ file, line: said?.line, path: said?.name });
  const saidOf = (names: string[]) => names.flatMap((name) => byName.get(name) ?? []);
  return {
    at(names, keys) {
      for (const name of names) asked.set(name, new Set([...(asked.get(name) ?? []), ...keys]));
      const entries = saidOf(names).flatMap(({ annotation }) => Object.entries(annotation));
      return Object.fromEntries(entries.filter(([key]) => keys.some((each) => each === key)));
    },
    refuse: (names, message) => fail({ title: 'Bad guidance', ...placeOf(saidOf(names)[0]), message }),
    warnings: (importing) =>
      declarations.flatMap((said): Problem[] => {
        const keys = asked.get(said.name);
        if (!keys) {
          const hint = didYouMean(said.name, asked.keys()) ?? 'Name a type, or a member of one, as in "Pet.name".';
          const message = 'This name matches nothing in the declarations.';
          return [{ title: 'Stale guidance', ...placeOf(said), message, hint }];
        }
        const reason = importing ? 'The code imports your Elm types as they are. ' : '';
        const hint = `${reason}The keys that apply here are: ${[...keys].join(', ') || 'none'}.`;
        return Object.keys(said.annotation)
          .filter((key) => !keys.has(key))
          .map((key) => ({ title: 'Idle guidance', ...placeOf(said), message: `"${key}" has no effect here.`, hint }));
      }),
  };
}
