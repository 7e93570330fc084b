import { printable } from '../../problem/printable.js';
import { print } from './terminal.js';

/** JSON that is safe to print: what `JSON.stringify` leaves raw inside strings is escaped. */
export function printJson(report: object): Promise<void> {
  return print(
    `${JSON.stringify(report, null, 2)
      .replace(/.+/g, printable)
      .replace(/[\u2028\u2029]/g, printable)}\n`,
  );
}

/** Prints lines as they come, many to a write. With `listKey` each is an item of that list, in one JSON object. */
export async function printLines(groups: AsyncIterable<Iterable<string>>, listKey?: string): Promise<void> {
  let pending = listKey ? `{"${listKey}": [` : '';
  let separator = '\n';
  try {
    for await (const lines of groups) {
      for (const line of lines) {
        pending += listKey ? separator + line : `${line}\n`;
        separator = ',\n';
        if (pending.length < 65_536) continue;
        await print(pending);
        pending = '';
      }
    }
  } finally {
    await print(listKey ? `${pending}\n]}\n` : pending);
  }
}
