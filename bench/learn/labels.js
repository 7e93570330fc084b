// Pairs each decision with the answer that the owner's schema, and the documents left over, give.
import { casesOf, fieldsOf, isDict, isEnum, isObject, stepsIn, tagsOf } from './schema.js';

const kindNameOf = (value) =>
  Array.isArray(value)
    ? 'List'
    : { object: 'Object', string: 'String', number: 'Number', boolean: 'Bool' }[typeof value];

/** The values that one step of a path leads to, each with the owner's place for it. */
function stepDown({ value, place }, step, steps) {
  const member = (key) => ({ value: value[key], place: steps.member(place, key) });
  const item = (each) => ({ value: each, place: steps.items(place) });
  const hasTag = ({ key, value: tag }) => (tag?.absent ? !Object.hasOwn(value, key) : value[key] === tag);
  const keys = isObject(value) ? Object.keys(value) : [];
  const items = Array.isArray(value) ? value : [];
  switch (step.kind) {
    case 'key':
      return keys.includes(step.key) ? [member(step.key)] : [];
    case 'values':
      return keys.map(member);
    case 'items':
      return items.map(item);
    case 'index':
      return items.slice(step.index, step.index + 1).map(item);
    case 'tag':
      return isObject(value) && step.tag.every(hasTag) ? [{ value, place }] : [];
    default:
      return kindNameOf(value) === step.name || keys.includes(step.name) ? [{ value, place }] : [];
  }
}

/** The answer that nearly all give, if they do. */
function agreed(answers) {
  const known = answers.filter((answer) => answer !== undefined);
  const share = known.filter(Boolean).length / known.length;
  return 2 * known.length < answers.length || !(share <= 0.1 || share >= 0.9) ? undefined : share > 0.5;
}

/** Gives a function from a listed decision to true, false, or undefined where nothing says. */
export function labeller({ document, schema }, drawn, leftOver, parsePath) {
  const steps = stepsIn(document);
  const root = steps.placeOf(schema);
  const reached = new Map([drawn, leftOver].map((samples) => [samples, new Map()]));
  const down = (path, samples) => {
    if (path.length === 0) return samples.map((value) => ({ value, place: root }));
    const [known, id] = [reached.get(samples), JSON.stringify(path)];
    if (!known.has(id))
      known.set(
        id,
        down(path.slice(0, -1), samples).flatMap((each) => stepDown(each, path.at(-1), steps)),
      );
    return known.get(id);
  };
  const at = (paths, samples) => paths.slice(0, 5).flatMap((path) => down(parsePath(path), samples));
  const byPlace = (found, answer) => {
    const answers = new Map([...new Set(found.map(({ place }) => place))].map((place) => [place, answer(place)]));
    return agreed(found.map(({ place }) => answers.get(place)));
  };
  const objectsAt = (paths, samples = drawn) => at(paths, samples).filter(({ value }) => isObject(value));
  const fieldNames = ({ place }) => new Set(place.flatMap((each) => Object.keys(fieldsOf(each))));

  const answers = {
    dict: ({ paths }) => byPlace(objectsAt(paths), isDict),

    enum: ({ paths }) =>
      byPlace(
        at(paths, drawn).filter(({ value }) => typeof value === 'string'),
        isEnum,
      ),

    // Owners often write a union as one record, so only a key with free values is surely no tag.
    tag({ paths, decision }) {
      const tag = [decision.accept, ...decision.alternatives.map(({ annotation }) => annotation)].find(
        (each) => each.tag,
      )?.tag;
      const [{ place } = { place: [] }] = objectsAt(paths);
      if (place.some((each) => tagsOf(each, steps).includes(tag))) return true;
      const member = steps.member(place, tag);
      return member.length > 0 && casesOf(member).size === 0 && !place.some((each) => each.oneOf ?? each.anyOf)
        ? false
        : undefined;
    },

    sharing({ places: [place], decision }) {
      const other = decision.accept.sameAs ?? decision.alternatives[0].annotation.sameAs;
      const [here, there] = [place.path, other].map((path) => objectsAt([path]).slice(0, 1).map(fieldNames)[0]);
      if (!here?.size || !there?.size) return undefined;
      // Two definitions that differ in a field or two are as good as one.
      const overlap = [...here].filter((key) => there.has(key)).length / new Set([...here, ...there]).size;
      return overlap >= 0.8 ? true : overlap <= 0.6 ? false : undefined;
    },

    optional({ places: [place] }) {
      const parent = place.path.replace(/(\.[^.[\]]+|\['(\\.|[^'])*'\])$/, '');
      const { key } = parsePath(place.path).at(-1);
      const later = objectsAt([parent], leftOver);
      // It counts as optional where to require it would turn away one object in fifty.
      return later.length < 10
        ? undefined
        : 50 * later.filter(({ value }) => !Object.hasOwn(value, key)).length >= later.length;
    },
  };
  return (listed) => answers[listed.decision.basis.question]?.(listed);
}

const withoutVariants = (path) => path.replace(/<.*?>/g, '');

/** The same from the lines of a file in bench/expected, which are model-labelled. */
export function labellerOfExpected(lines) {
  const expected = lines.map((line) => line.split(' '));
  const covers = (paths, path) => paths.some((each) => withoutVariants(each) === withoutVariants(path));
  return ({ decision, paths, places }, listed) => {
    const says = (yes, no) => expected.find(([check, path]) => [yes, no].flat().includes(check) && covers(paths, path));
    const answer = (yes, no) => says(yes, no) && [yes].flat().includes(says(yes, no)[0]);
    switch (decision.basis.question) {
      case 'dict':
        return answer(['dict', 'rest'], 'record');
      case 'enum':
        return answer('enum', 'string');
      case 'tag':
        return answer('union', ['single', 'record']);
      case 'sharing': {
        const other = decision.accept.sameAs ?? decision.alternatives[0].annotation.sameAs;
        const others = listed.find((each) => each.places.some(({ path }) => path === other))?.paths ?? [other];
        const isAbout = ([, a, b]) =>
          [
            [a, b],
            [b, a],
          ].some(([x, y]) => covers([places[0].path], x) && covers(others, y));
        const line = expected.filter(([check]) => check === 'same' || check === 'apart').find(isAbout);
        return line && line[0] === 'same';
      }
      default:
        return undefined;
    }
  };
}
