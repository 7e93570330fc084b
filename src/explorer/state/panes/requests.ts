import type { Analysis } from '../../../infer/analysis.js';
import { typesWithin } from '../../../model/walk.js';
import { locationKey, type Request } from '../../engine/messages.js';
import { focus } from '../navigation/lists.js';
import { ancestors, type Row } from '../navigation/rows.js';
import type { State } from '../state.js';
import { exampleChoices } from './examples.js';

/** The declaration whose code shows a row: its own, the one inside its dict or list, or the one it is part of. */
export function declarationOf(analysis: Analysis, row: Row): string {
  const inside = typesWithin(row.place.type).find((type) => type.kind === 'ref');
  return (
    row.place.declaration ??
    inside?.name ??
    ancestors(row).find(({ place }) => place.declaration)?.place.declaration ??
    analysis.model.root
  );
}

/** What the pane on show still needs from the engine. */
export function paneRequest(state: State): Request | undefined {
  if (state.screen === 'samples') {
    const listed = state.samples?.entries[state.entry];
    const at = listed && { ...listed.sample, offset: listed.value.offset };
    return at && !state.examples.has(locationKey(at)) ? { kind: 'examples', locations: [at] } : undefined;
  }
  const row = state.pane === 'stats' || state.phase === 'starting' ? undefined : focus(state);
  if (!row) return undefined;
  if (state.pane === 'examples') {
    const choices = exampleChoices(state, row).filter(({ at }) => !state.examples.has(locationKey(at)));
    // A few at a time, so that the first show at once and a move to another row waits for little.
    return choices.length > 0 ? { kind: 'examples', locations: choices.slice(0, 8).map(({ at }) => at) } : undefined;
  }
  const { preview, target, analysis } = state;
  const declaration = declarationOf(analysis, row);
  const isFresh = preview?.declaration === declaration && preview.target === target && preview.analysis === analysis;
  return isFresh ? undefined : { kind: 'preview', target, declaration };
}
