import type { EditorPlace } from '../../editor.js';
import { shownFindings } from '../findings/findings.js';
import { focus, problems } from '../navigation/lists.js';
import { exampleChoices } from '../panes/examples.js';
import { perform, type State, say } from '../state.js';
import { jsonRows } from './json-view.js';

export function openInEditor(state: State): State {
  const at = placeOnShow(state);
  return at ? perform(state, { kind: 'editor', at }) : say(state, 'There is no file to open here.');
}

function placeOnShow(state: State): EditorPlace | undefined {
  const { screen, entry, json, samples } = state;
  if (screen === 'problems' || screen === 'findings') {
    const { file, line } =
      (screen === 'problems' ? problems(state)[entry] : shownFindings(state)[entry]?.example) ?? {};
    return file === undefined ? undefined : { name: file, line };
  }
  if (screen === 'json')
    return json && { ...json.sample, offset: jsonRows(state)[entry]?.member.offset ?? json.wanted };
  const listed = samples?.entries[entry];
  if (screen === 'samples') return listed && { ...listed.sample, offset: listed.value.offset };
  const row = state.corpus.isSaved ? undefined : focus(state);
  return row && exampleChoices(state, row)[0]?.at;
}
