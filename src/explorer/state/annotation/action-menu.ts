import { formatAnnotation } from '../../../guidance/file/format.js';
import type { Command } from '../commands/command.js';
import { offer } from '../dialog.js';
import { focusedDecision } from '../navigation/lists.js';
import type { Row } from '../navigation/rows.js';
import type { MenuItem, State } from '../state.js';
import { annotate } from './annotate.js';

/** The guess to accept, its alternatives, and then every other command that applies to the row. */
export function openActions(state: State, row: Row, commands: Command[]): State {
  const offered = commands.flatMap(({ keys: [key], menu, run }): MenuItem[] => {
    const entry = menu?.(row, state);
    return entry ? [{ label: entry.label, key, details: [entry.about], choose: (next) => run(next, key ?? '') }] : [];
  });
  const decision = focusedDecision(state, row);
  if (!decision) return offer(state, { title: 'Actions', items: offered });
  // An alternative that a plain command also offers is listed once, with that command's key.
  const sameCommand = (choice: string): MenuItem | undefined =>
    offered.find(({ label }) => label === `Make it ${choice}`);
  const duplicates = decision.alternatives.map(({ choice }) => sameCommand(choice));
  const alternatives = decision.alternatives.map(
    ({ choice, annotation }): MenuItem => ({
      label: `Instead: ${choice}`,
      key: sameCommand(choice)?.key,
      details: [...(sameCommand(choice)?.details ?? []), `Writes ${formatAnnotation(annotation)} into the guidance.`],
      choose: (next) => annotate(next, row, annotation),
    }),
  );
  const [accept, ...others] = offered.filter((item) => !duplicates.includes(item));
  const explained = accept ? [{ ...accept, details: [decision.reason, ...(accept.details ?? [])] }] : [];
  return offer(state, { title: 'Actions', items: [...explained, ...alternatives, ...others] });
}
