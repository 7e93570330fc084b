import { isAbsent, type TagValue } from '../model/model.js';

/** The branch for tag values, as JSON with `{}` for an absent key: `["list"]`, `[2,{}]`. */
export function tagBranch(values: TagValue[]): string {
  return JSON.stringify(values.map((value) => (isAbsent(value) ? {} : value)));
}

export function tagOfBranch(branch: string): TagValue[] {
  const values: TagValue[] = JSON.parse(branch);
  return values.map((value) => (isAbsent(value) ? { absent: true } : value));
}

/** True of the variant whose tag keys are all absent. */
export function lacksTag(tag: TagValue[]): boolean {
  return tag.every(isAbsent);
}

/** A tag as users read it: `list`, or `note, (absent)`. */
export function tagLabel(tag: TagValue[]): string {
  return tag.map((value) => (isAbsent(value) ? '(absent)' : String(value))).join(', ');
}
