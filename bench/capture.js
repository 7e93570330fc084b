// Runs the explorer in a pseudo-terminal and draws its screens, cell by cell, as the pictures in docs/.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PseudoTerminal } from '../test/explorer/support/terminal.js';
import { corpusFolder } from './corpora.js';

const columns = 130;
const cell = { width: 8.4, height: 18 };
const margin = 14;
const background = '#16181d';
const foreground = '#d5d9e0';
const palette = { 1: '#f0787e', 2: '#9ad07f', 4: '#5c9df0', 5: '#d48ae8', 6: '#5fc8d4' };
const eighths = '▏▎▍▌▋▊▉█';

const round = (number) => Number(number.toFixed(2));
const escapeXml = (text) => text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Neighbouring cells of one style. A run of text holds no space, so no font can shift a column. */
function runsOf(line) {
  const runs = [];
  for (let column = 0; column < columns; column++) {
    const each = line.getCell(column);
    const text = each.getChars().trim();
    if (!text) continue;
    const colour = each.isFgDefault() ? foreground : palette[each.getFgColor()];
    const kind = eighths.includes(text) ? 'bar' : '─│┬'.includes(text) ? text : 'text';
    const style = { kind, colour, bold: each.isBold(), dim: each.isDim(), inverse: each.isInverse() };
    const last = runs.at(-1);
    const continues =
      last && last.column + last.text.length === column && JSON.stringify(last.style) === JSON.stringify(style);
    if (continues) last.text += text;
    else runs.push({ column, text, style });
  }
  return runs;
}

/** Bars and rules are drawn as shapes, which meet without gaps in any font. */
function draw({ column, text, style }, row) {
  const [x, y, width] = [margin + column * cell.width, margin + row * cell.height, text.length * cell.width];
  const paint = `fill="${style.colour}"${style.dim ? ' opacity=".55"' : ''}`;
  const box = (left, top, across, down) =>
    `<rect x="${round(left)}" y="${round(top)}" width="${round(across)}" height="${round(down)}" ${paint}/>`;
  const [centre, middle] = [x + cell.width / 2, y + cell.height / 2];
  switch (style.kind) {
    case 'bar': {
      const filled = [...text].reduce((sum, block) => sum + (eighths.indexOf(block) + 1) / 8, 0);
      return box(x, y + 3, filled * cell.width, cell.height - 6);
    }
    case '─':
      return box(x, middle, width, 1);
    case '│':
      return box(centre, y, 1, cell.height);
    case '┬':
      return box(x, middle, width, 1) + box(centre, middle, 1, cell.height / 2);
    default: {
      const look = `${style.inverse ? `fill="${background}"` : paint}${style.bold ? ' font-weight="bold"' : ''}`;
      const label = `<text x="${round(x)}" y="${y + 13.5}" textLength="${round(width)}" ${look}>${escapeXml(text)}</text>`;
      return style.inverse ? box(x, y, width, cell.height) + label : label;
    }
  }
}

function svgOf({ buffer: { active: buffer }, rows: length }, title) {
  const [width, height] = [round(columns * cell.width + 2 * margin), length * cell.height + 2 * margin];
  const rows = Array.from({ length }, (_, row) =>
    runsOf(buffer.getLine(row))
      .map((run) => draw(run, row))
      .join(''),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>${title}</title>
<rect width="100%" height="100%" rx="8" fill="${background}"/>
${rows.join('\n')}
</svg>
`;
}

async function capture({ name, title, args, rows, ready, keys, shown }) {
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  const terminal = new PseudoTerminal([...args, '--no-guidance'], { columns, rows, cwd });
  try {
    await terminal.shows(ready);
    terminal.type(keys);
    await terminal.shows(shown);
    fs.writeFileSync(new URL(`../docs/${name}.svg`, import.meta.url), svgOf(terminal.emulator, title));
    console.log(terminal.text);
  } finally {
    await terminal.close();
  }
}

await capture({
  name: 'explorer',
  title: 'The shapescope explorer on the AWS service definitions',
  args: [await corpusFolder('aws-services')],
  rows: 37,
  ready: 'likely to differ',
  keys: '1/$.shapes.*<type=list>.member\r/$.shapes.*\rjk',
  shown: /Fields by variant[\s\S]*Enter actions.*q quit/,
});
await capture({
  name: 'findings',
  title: 'The shapescope explorer, with what a decoder loses',
  args: ['samples/services', '--decoder', 'samples/decoders/api.mjs#parse', '--watch'],
  rows: 26,
  ready: 'to step through',
  keys: '1}}}jk',
  shown: /responseCode ─[\s\S]*Enter actions.*q quit/,
});
