import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { program, projectRoot, scratch, services, shapescope } from '../support/program.js';

// Debian's package is for Debian's own Python, which may not be the first on the path.
const python = spawnSync('python3', ['-c', 'import distributed']).status === 0 ? 'python3' : '/usr/bin/python3';

test('the Dask recipe gives the bytes of one run, and finds drift from a schema', async () => {
  const cwd = scratch({ 'pinned.json': (await shapescope(['guidance', services, '--no-guidance'])).stdout });
  const files = fs.readdirSync(services).map((name) => path.join(services, name));
  const recipe = path.join(projectRoot, 'docs', 'examples', 'dask_profile.py');
  await shapescope(
    ['generate', services, '--exclude', 'ferry.json', '--exclude', 'trailhead.json', '--no-guidance', '-o', 'old.json'],
    { cwd },
  );
  const env = { ...process.env, SHAPESCOPE: `"${process.execPath}" "${program}"`, SCHEMA: 'old.json' };
  const { status, stdout } = spawnSync(python, [recipe, 'pinned.json', 'all.profile', ...files], { cwd, env });
  expect([status, String(stdout)]).toEqual([
    1,
    expect.stringMatching(/3 +30% +\$\.shapes\.\*<type=list>\.flattened .*ferry\.json:66/),
  ]);
  const same = await shapescope(['diff', 'all.profile', services, '-g', 'pinned.json'], { cwd });
  expect(same.stdout).toBe('No difference in shape between 8 old samples and 8 new samples.\n');

  const generate = (input) => shapescope(['generate', input, '-g', 'pinned.json', '--to', 'elm'], { cwd });
  const direct = await generate(services);
  expect(direct.stdout).toContain('type alias');
  expect(await generate('all.profile')).toEqual(direct);
});
