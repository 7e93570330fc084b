import { shapescope } from '../support/program.js';

/** Runs a command with `--json`, and gives each finding as one line: kind, path, detail, count and whole. */
export async function findingsOf(args, options) {
  const { stdout, stderr, status } = await shapescope([...args, '--json'], options);
  if (status === 2) throw new Error(stderr);
  const report = JSON.parse(stdout);
  const line = ({ kind, path, detail, count, of }) => [kind, path, detail, `${count}/${of}`].filter(Boolean).join(' ');
  return { status, stderr, report, lines: report.findings.map(line) };
}

export const elmApplication = {
  type: 'application',
  'source-directories': ['src'],
  'elm-version': '0.19.1',
  dependencies: { direct: { 'elm/core': '1.0.5', 'elm/json': '1.1.3' }, indirect: {} },
  'test-dependencies': { direct: {}, indirect: {} },
};

/** Three drawings, with guidance that pins their shape: a dict, a union, and recursion. */
export const drawings = {
  'drawings/a.json': {
    title: 'a',
    layers: {
      back: { type: 'circle', radius: 1, dashed: true },
      front: {
        type: 'group',
        label: 'g',
        parts: [{ type: 'group', label: 'h', parts: [{ type: 'circle', radius: 2, dashed: false }] }],
      },
    },
  },
  'drawings/b.json': { title: 'b', note: 'n', layers: { sky: { type: 'circle', radius: 3 } } },
  'drawings/c.json': { title: 'c', layers: {}, extra: { anything: [1] } },
  'drawings.shapescope.json': {
    nodes: {
      '$.title': { as: 'string' },
      '$.layers': { as: 'dict' },
      '$.layers.*': { as: 'union', tag: 'type', name: 'Figure' },
      '$.layers.*<type=group>.parts[*]': { sameAs: '$.layers.*' },
      '$.extra': { as: 'any' },
      '$.note': { omit: true },
    },
  },
};
