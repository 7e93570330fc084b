import { takeName } from '../../model/free-names.js';
import type { Declaration, EnumCase, Field, Model, Variant } from '../../model/model.js';
import { alternativesOf } from '../../model/variants.js';
import { customTypeWords } from '../shared/custom-types.js';
import { type Helpers, tupleLengths } from '../shared/helpers.js';
import { legalName, type NameRequest, type NameRules, nameEach } from '../shared/identifiers.js';
import { fieldRequest, nameParameters, nameTypes, oneOrMany } from '../shared/names.js';
import { words } from '../shared/text.js';
import { isBuiltInTuple, tupleItems } from './helpers.js';
import { importedModules, importedNames } from './imports.js';

export type Names = {
  type: (name: string) => string;
  parameters: (declaration: Declaration) => (name: string) => string;
  /** With no member, the constructor for an open type's unknown values. */
  alternative: (owner: Declaration, member?: EnumCase | Variant) => string;
  /** With no field, the one for the record's other keys. */
  field: (owner: Declaration, field?: Field) => string;
};

const keywords = words(`
  case class data default deriving do else family forall foreign if import in infix infixl infixr instance let mdo
  module newtype of pattern proc rec role then type where
`);

const prelude = words(`
  Applicative Bool Bounded Char Double EQ Either Enum Eq False FilePath Float Floating Foldable Fractional Functor GT
  IO IOError Int Integer Integral Just LT Left Maybe Monad MonadFail Monoid Nothing Num Ord Ordering Rational Read
  ReadS Real RealFloat RealFrac Right Semigroup Show ShowS String Traversable True Word
  abs acos acosh all and any appendFile asTypeOf asin asinh atan atan2 atanh break ceiling compare concat concatMap
  const cos cosh curry cycle decodeFloat div divMod drop dropWhile either elem encodeFloat enumFrom enumFromThen
  enumFromThenTo enumFromTo error errorWithoutStackTrace even exp exponent fail filter flip floatDigits floatRadix
  floatRange floor fmap foldMap foldl foldl1 foldr foldr1 fromEnum fromInteger fromIntegral fromRational fst gcd
  getChar getContents getLine head id init interact ioError isDenormalized isIEEE isInfinite isNaN isNegativeZero
  iterate last lcm length lex liftA2 lines log logBase lookup map mapM mapM_ mappend max maxBound maximum maybe mconcat
  mempty min minBound minimum mod negate not notElem null odd or otherwise pi pred print product properFraction pure
  putChar putStr putStrLn quot quotRem read readFile readIO readList readLn readParen reads readsPrec realToFrac recip
  rem repeat replicate return reverse round scaleFloat scanl scanl1 scanr scanr1 seq sequence sequenceA sequence_ show
  showChar showList showParen showString shows showsPrec significand signum sin sinh snd span splitAt sqrt subtract
  succ sum tail take takeWhile tan tanh toEnum toInteger toRational traverse truncate uncurry undefined unlines until
  unwords unzip unzip3 userError words writeFile zip zip3 zipWith zipWith3
`);

/** The methods that come with aeson's classes, and the variables of the instances, which must shadow nothing. */
const inInstances = words(`
  omitField omittedField parseJSON parseJSONList toEncoding toEncodingList toJSON toJSONList o payload raw tag v x
`);

/** The helpers' variables, and functions that they qualify. A variable with a prime needs no place here. */
const inHelpers = words(`
  a c cs delete endingIn expected folded found fromList isOffset k keys ks n offset others p respell s stripPrefix
  stripSuffix suffix t toLower toText toUpper unpack vs
`);

/** Letters that every GHC knows: its Unicode tables lag behind. */
const letters = /(?=\p{L})[\u00c0-\u024f\u0386-\u0523\u05d0-\u06d3\u3041-\u30ff\u4e00-\u9fa5\uac00-\ud7a3]/u;

/** For the part of a field's name that follows its type's, so a digit may start it. */
const bareField: NameRules = {
  casing: 'camel',
  noun: 'field',
  reserved: new Set(),
  letters,
  start: /^(?!.*\D_)[^_\p{Lu}]/u,
};

/** Fields and constructors share a namespace with all others, so they start with their type's name. */
export function nameEverything(model: Model, helpers: Helpers): Names {
  const own = [
    ...helpers.keys(),
    ...inHelpers,
    ...tupleItems(Math.max(0, ...tupleLengths(model).filter((length) => !isBuiltInTuple(length)))),
    ...inInstances,
    ...customTypeWords(model, 'haskell'),
  ];
  const reserved = new Set([...keywords, ...prelude, ...importedNames, ...own]);
  const type = nameTypes(model, { casing: 'pascal', noun: 'type', reserved, letters });

  const constructors = new Map<string, NameRequest>();
  const fields = new Map<string, NameRequest>();
  for (const declaration of model.declarations) {
    const owned = (text: string): string => `${type(declaration.name)} ${text}`;
    const request = (text: string, ...others: string[]): NameRequest => ({
      text: owned(text),
      alternatives: others.map(owned),
    });
    if (declaration.kind === 'record') {
      // Keys that look alike are told apart before the prefix hides how they start.
      const bare = nameEach(declaration.fields, fieldRequest, bareField);
      for (const field of declaration.fields) {
        const chosen = field.name && { text: field.name, chosen: true, alternatives: [owned(bare(field))] };
        fields.set(idOf(declaration, field.key), chosen || request(bare(field), `${bare(field)} field`));
      }
      if (declaration.rest) fields.set(idOf(declaration), request('rest', 'other keys'));
    } else if (declaration.kind !== 'alias') {
      for (const { name } of alternativesOf(declaration)) {
        const text = oneOrMany(declaration, name) ?? owned(name);
        constructors.set(idOf(declaration, name), { text, alternatives: [name, `${name} case`].map(owned) });
      }
      if (declaration.open) constructors.set(idOf(declaration), request('other', 'unknown', 'unrecognized'));
    }
  }

  const ownConstructors = model.declarations
    .filter(({ kind }) => kind === 'record' || kind === 'alias')
    .map(({ name }) => type(name));
  const nameAll = (requests: Map<string, NameRequest>, rules: NameRules, taken: string[]) =>
    nameEach([...requests.keys()], (id) => requests.get(id) ?? { text: id }, rules, taken);
  const constructorName = nameAll(constructors, { casing: 'pascal', noun: 'case', reserved, letters }, ownConstructors);
  const fieldName = nameAll(fields, { casing: 'camel', noun: 'field', reserved, letters }, []);
  return {
    type,
    parameters: (declaration) =>
      nameParameters(declaration, { casing: 'camel', noun: 'type', reserved: new Set(keywords) }),
    alternative: (owner, member) => constructorName(idOf(owner, member?.name)),
    field: (owner, field) => fieldName(idOf(owner, field?.key)),
  };
}

function idOf(owner: Declaration, member?: string): string {
  return JSON.stringify([owner.name, member]);
}

/** The name in code of each module. Where two would have the same, the later gets a number. */
export function nameModules(modules: string[]): (module: string) => string {
  const taken = new Set<string>();
  const names = new Map(modules.map((module) => [module, takeName([moduleName(module)], taken)]));
  return (module) => names.get(module) ?? module;
}

/** A module cannot have the name of one that it imports, and `Main` would need a `main`. */
function moduleName(text: string): string {
  const rules: NameRules = { casing: 'pascal', noun: 'module', reserved: new Set() };
  const name = text
    .split(/[./]/)
    .map((part) => legalName(part, rules))
    .join('.');
  return ['Main', 'Prelude', ...importedModules].includes(name) ? `${name}Types` : name;
}
