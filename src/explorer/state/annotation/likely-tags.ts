import { type Analysis, isDoubtful, type Place, type TagCandidate } from '../../../infer/analysis.js';
import { tagLikeness } from '../../../infer/priors.js';
import { has } from './fits.js';

/** Below this share of how the other fields vary, the variants would all look alike. */
const leastExplained = 0.1;

/**
 * Whether a candidate is worth offering. In a small survey a login or a time explains the other fields as well as a tag
 * does, so its values must also be a closed set, or its name one that often holds such.
 */
export function isLikelyTag(analysis: Analysis, place: Place, { keys, explains, variants }: TagCandidate): boolean {
  const hasOwnFields = variants.some(({ fields }) => fields.length > 0);
  const mayNameVariants = (key: string): boolean => {
    if (tagLikeness(key) > 0) return true;
    if (place.form === 'dict') return false;
    const fields = fieldsCalled(analysis, place, key);
    return fields.length === 0 || fields.some((field) => mayBeEnum(field) || (hasOwnFields && has(field, 'bool')));
  };
  return explains >= leastExplained && keys.every(mayNameVariants);
}

function mayBeEnum({ form, decisions }: Place): boolean {
  return form === 'enum' || decisions.some((decision) => decision.about === 'enum' && isDoubtful(decision));
}

/** In a union, each variant has its own. */
function fieldsCalled(analysis: Analysis, place: Place, key: string): Place[] {
  const childrenOf = ({ children }: Place, role: string, label?: string): Place[] =>
    children
      .filter((child) => child.role === role && child.label === (label ?? child.label))
      .flatMap((child) => analysis.places.get(child.place) ?? []);
  return [place, ...childrenOf(place, 'variant')].flatMap((each) => childrenOf(each, 'field', key));
}
