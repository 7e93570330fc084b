import { isAbsent, type TagValue } from '../model/model.js';

/** The branch for tag values, as JSON with `{}` for an absent key: `["list"]`, `[2,{}]`. */
export function tagBranch(values: TagValue[]): string {
  return JSON.stringify(values.map((value) => (isAbsent(value) ? {} : value)));
}

export function tagOfBranch(branch: string): TagValue[] {
  const values: TagValue[] = JSON.parse(branch);
  return values.map((value) => (isAbsent(value) ? { absent: true } : value));
}
