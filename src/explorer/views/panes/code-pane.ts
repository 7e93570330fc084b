import type { Analysis } from '../../../infer/analysis.js';
import type { Area } from '../../state/areas.js';
import type { Row } from '../../state/navigation/rows.js';
import { declarationOf } from '../../state/panes/requests.js';
import type { State } from '../../state/state.js';
import { indented, type Line, paragraph, span } from '../../text/line.js';

export function codeLines({ preview, analysis, target }: State, row: Row, { width, height }: Area): Line[] {
  const declaration = declarationOf(analysis, row);
  if (!preview?.code) return paragraph(`Generating ${declaration}…`, width, 'faint');
  const texts = unindented(preview.code);
  // The last preview stays, faint, until the next has come, so that the pane does not flicker.
  if (preview.declaration !== declaration || preview.target !== target) {
    return indented(texts.slice(0, height), width, 'faint');
  }
  const name = fieldWord(analysis, row);
  const isAbout = (text: string): boolean =>
    name !== undefined && text.split(/[^\p{L}\p{N}_-]+/u).some((word) => bare(word) === name);
  const lines = texts.flatMap((text) => indented([text], width, isAbout(text) ? 'strong' : 'plain'));
  // A field far down a long record would be out of sight.
  const first = lines.findIndex((line) => line.some(({ tone }) => tone === 'strong'));
  if (first < height - 1) return lines;
  return [
    ...lines.slice(0, 1),
    [span('    …', 'faint')],
    ...lines.slice(first - Math.max(0, Math.floor(height / 2) - 2)),
  ];
}

function unindented(code: string): string[] {
  const texts = code.replaceAll('\t', '    ').trimEnd().split('\n');
  const margin = Math.min(...texts.filter((text) => text.trim()).map((text) => text.search(/\S/)));
  return texts.map((text) => text.slice(margin));
}

/** A name without the casing and punctuation in which targets differ. */
function bare(word: string): string {
  return word.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The name of a field that is shown as a part of its record. */
function fieldWord(analysis: Analysis, row: Row): string | undefined {
  const isInItsRecord =
    row.child?.role === 'field' &&
    row.parent !== undefined &&
    declarationOf(analysis, row) === declarationOf(analysis, row.parent);
  return (isInItsRecord && bare(row.place.annotation.field ?? row.child?.label ?? '')) || undefined;
}
