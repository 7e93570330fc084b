import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { corpusFolder } from '../../bench/corpora.js';
import { PseudoTerminal, program } from './support/terminal.js';

test('a type that is renamed while the AWS definitions are scanned is in the generated Elm', async () => {
  const samples = await corpusFolder('aws-services');
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-explorer-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  const terminal = new PseudoTerminal([samples], { cwd });
  terminal.type('/metadata\rrServiceFacts\rq');
  expect(await terminal.exited).toBe(0);
  expect(fs.readdirSync(cwd)).toEqual(['aws-services.shapescope.json']);
  const elm = execFileSync(process.execPath, [program, 'generate', samples, '--to', 'elm'], { cwd, encoding: 'utf8' });
  expect(elm).toContain('type alias ServiceFacts =');
});
