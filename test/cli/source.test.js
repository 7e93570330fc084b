// Which samples a command reads, and what the files that it writes say of them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { infer } from '../../src/index.js';
import { scratch, shapescope } from '../support/program.js';

const files = {
  'api/pages/a.json': { orders: { data: [{ total: 1 }, { total: 2 }] } },
  'api/pages/draft.json': { orders: { data: [{ note: 'x' }] } },
  'api/g.json': {
    samples: ['pages'],
    exclude: ['draft.json'],
    at: '$.orders.data[*]',
    outputs: [{ to: './own.js', out: 'order.txt' }],
  },
};
const pathsIn = async (args) => (await shapescope(['paths', ...args], { cwd: scratch(files) })).stdout.match(/^\S+/gm);

test.each([
  ['its own samples are narrowed', [], ['$', '$.total']],
  ['and so they are when they are named', ['./api/pages/'], ['$', '$.total']],
  ['other samples are not, but are read at the same path', ['api/pages/draft.json'], ['$', '$.note']],
  ['a flag takes the place of its key', ['--exclude', 'a.json'], ['$', '$.note']],
  ['the same --at can be spelled otherwise', ['--at', "$['orders'].data[*]"], ['$', '$.total']],
])('with guidance that says where the samples are, %s', async (_, args, paths) => {
  expect(await pathsIn(['-g', 'api/g.json', ...args])).toEqual(paths);
});

test('another --at is refused', async () => {
  expect(await shapescope(['paths', '-g', 'api/g.json', '--at', '$.orders'], { cwd: scratch(files) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'It speaks of the values at $.orders.data[*], and those at $.orders are asked for.',
    ),
  });
});

test('the API reads at the same path, and the root is named after its last telling key', async () => {
  const folder = path.join(scratch(files), 'api');
  const { model } = await infer([path.join(folder, 'pages', 'a.json')], { guidance: path.join(folder, 'g.json') });
  expect(model.declarations).toMatchObject([{ name: 'Order', fields: [{ key: 'total' }] }]);
});

test('pinned guidance keeps --at', async () => {
  const { stdout } = await shapescope(['guidance', 'api/pages', '--at', '$.orders'], { cwd: scratch(files) });
  expect(JSON.parse(stdout).at).toBe('$.orders');
});

test('pinned guidance in another folder leads to the same files, and replaces no file', async () => {
  const cwd = scratch(files);
  await shapescope(['guidance', '-g', 'api/g.json', '-o', 'pinned.json'], { cwd });
  expect(JSON.parse(fs.readFileSync(path.join(cwd, 'pinned.json'), 'utf8'))).toMatchObject({
    samples: ['api/pages'],
    exclude: ['draft.json'],
    outputs: [{ to: './api/own.js', out: 'api/order.txt' }],
  });
  expect((await shapescope(['guidance', 'api/pages', '-o', 'api/g.json'], { cwd })).status).toBe(2);
});

test('pinned guidance records the samples that were named', async () => {
  const cwd = scratch(files);
  await shapescope(['guidance', 'api/pages', '--exclude', 'draft.json', '-o', 'api/new.json'], { cwd });
  expect(JSON.parse(fs.readFileSync(path.join(cwd, 'api/new.json'), 'utf8'))).toMatchObject({
    samples: ['pages'],
    exclude: ['draft.json'],
  });
});

test('a schema that is written beside its samples is none of them, and a sample is still never replaced', async () => {
  const guidance = (out) => ({ samples: ['.'], outputs: [{ to: 'json-schema', out }] });
  const cwd = scratch({
    'a.json': { id: 1 },
    'g.shapescope.json': guidance('a.schema.json'),
    'h.shapescope.json': guidance('a.json'),
  });
  await shapescope(['generate', '-g', 'g.shapescope.json'], { cwd });
  expect(await shapescope(['generate', '-g', 'g.shapescope.json', '--check'], { cwd })).toMatchObject({ status: 0 });
  expect((await shapescope(['generate', '-g', 'h.shapescope.json'], { cwd })).stderr).toContain('one of the inputs');
});
