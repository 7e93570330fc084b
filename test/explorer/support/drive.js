// Drives the explorer's state as the session does, with the guidance in memory and no engine.

import { cursorRow } from '../../../src/explorer/state/navigation/tree.js';
import { initialState } from '../../../src/explorer/state/state.js';
import { update } from '../../../src/explorer/state/update.js';
import { withScrollInRange } from '../../../src/explorer/views/screen/full-screen.js';
import { applyEdits } from '../../../src/guidance/file/edit.js';
import { parseGuidance } from '../../../src/guidance/file/read.js';
import { shop } from './shop.js';

const file = 'shop.shapescope.json';
const finished = { invalid: [], invalidCount: 0, warnings: [] };
const namedKeys = /^(up|down|left|right|home|end|enter|escape|tab|space|backspace|(page|ctrl|shift)-\w+)$/;

export class Driver {
  /** Every effect so far. */
  effects = [];
  /** Whether an analysis follows each edit at once. */
  keepsUp = true;

  /** With `analysis: null` the first analysis has yet to come. */
  constructor({
    analysis = shop,
    columns = 100,
    rows = 30,
    nodes = {},
    outputs,
    readOnly = false,
    depth = 1,
    check,
  } = {}) {
    this.analysis = analysis;
    this.text = JSON.stringify({ outputs, nodes });
    const targets = [
      { name: 'elm', extension: '.elm' },
      { name: 'rust', extension: '.rs' },
    ];
    const setup = { targets, readOnly, source: {}, watch: false };
    const corpus = { name: 'shop', files: 12, bytes: 3_400_000, isSaved: false };
    this.state = initialState({ setup, corpus, guidance: this.status, size: { columns, rows }, mouse: true, check });
    if (analysis) this.receive(analysis).press(depth ? String(depth) : '');
  }

  get status() {
    return { current: parseGuidance(this.text, file), file, unsaved: false };
  }

  get nodes() {
    return Object.fromEntries(this.status.current.nodes.map(({ path, annotation }) => [path, annotation]));
  }

  get path() {
    return cursorRow(this.state.tree).path;
  }

  send(event) {
    const { effects, ...state } = update(this.state, event);
    this.state = withScrollInRange({ ...state, effects: [] });
    this.effects.push(...effects);
    for (const { kind, edits } of effects) if (kind === 'edit') this.edit(edits);
    return this;
  }

  edit(edits) {
    try {
      this.text = applyEdits(this.text, edits);
    } catch (error) {
      this.send({ kind: 'refused', edits, problem: error.problems[0] });
      return;
    }
    this.send({ kind: 'guidance', status: this.status, reanalyzing: true });
    if (this.keepsUp) this.receive();
  }

  /** The analysis, with each place annotated by the guidance at its own path and by those it already lists. */
  receive(analysis = this.analysis, outcome = finished) {
    this.analysis = analysis;
    const { nodes } = this;
    const places = Array.from(analysis.places, ([path, place]) => {
      const annotatedBy = [...new Set([path, ...place.annotatedBy])].filter((each) => Object.hasOwn(nodes, each));
      const annotation = Object.assign({}, ...annotatedBy.toReversed().map((each) => nodes[each]));
      return [path, { ...place, annotatedBy, annotation }];
    });
    return this.send({
      kind: 'analysis',
      analysis: { ...analysis, places: new Map(places) },
      outcome: outcome ?? undefined,
    });
  }

  /** Words are named keys, such as `enter`, or else runs of characters. */
  press(words) {
    for (const word of words.split(' ')) {
      for (const key of namedKeys.test(word) ? [word] : word) this.send({ kind: 'key', key });
    }
    return this;
  }

  /** Chooses the item of the open menu whose label starts so. */
  choose(label) {
    const { items, index } = this.state.dialog;
    const wanted = items.findIndex((item) => item.label.startsWith(label));
    if (wanted < 0) throw new Error(`No "${label}" among: ${items.map((item) => item.label).join('; ')}`);
    return this.press(`${'j'.repeat((wanted - index + items.length) % items.length)} enter`);
  }
}
