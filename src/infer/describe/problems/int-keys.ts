// Whether the samples bear out `"keys": "int"`.

import { counted, figure } from '../../../model/format-numbers.js';
import { isIntKey } from '../../../model/int-keys.js';
import { distinctCount, entryText } from '../../../profile/value-table.js';
import { quoted } from '../../clues.js';
import type { Node, Violation } from '../node.js';

export function intKeyViolations({ shape, layout, annotation }: Node): Violation[] {
  if (annotation.keys !== 'int' || shape.kind !== 'dict' || shape.emptyAsList) return [];
  const odd = [...(layout?.rest?.keys.entries ?? [])].find(([key]) => !isIntKey(key));
  if (!odd) return [];
  const message = `the key ${quoted([entryText(...odd)])} is no plain integer of at most 15 digits`;
  return [{ message, at: odd[1].first }];
}

/** A profile keeps only some of very many keys. */
export function uncheckedKeys({ shape, layout, annotation }: Node): string | undefined {
  const keys = annotation.keys === 'int' && shape.kind === 'dict' ? layout?.rest?.keys : undefined;
  if (!keys?.overflowed) return undefined;
  const checked = `${figure(keys.entries.size)} of about ${counted(distinctCount(keys, layout?.sizes.total), 'key')}`;
  return `Only ${checked} here were checked. The decoder rejects any key that is no integer.`;
}
