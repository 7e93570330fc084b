import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, projectRoot, scratch, shapescope } from '../support/program.js';

const example = path.join(projectRoot, 'docs', 'examples', 'python-target.js');

test('the manual shows the example as it is', () => {
  const manual = fs.readFileSync(path.join(projectRoot, 'docs', 'custom-targets.md'), 'utf8');
  expect(manual).toContain(fs.readFileSync(example, 'utf8'));
});

test('the example runs from a file in the working folder', async () => {
  const cwd = scratch({
    'my-target.mjs': fs.readFileSync(example, 'utf8'),
    'book.jsonl': jsonLines([
      { title: 'A', year: 1999, author: { name: 'B' }, tags: ['x'] },
      { title: 'C', year: 'unknown', author: null },
    ]),
    'book.shapescope.json': { version: 1, nodes: { '$.year': { name: 'Year' } } },
  });
  const run = await shapescope(['generate', 'book.jsonl', '--to', './my-target.mjs'], { cwd });
  expect(run.status).toBe(0);
  expect(run.stderr).toContain('Year is written as Any.');
  expect(run.stdout).toMatchInlineSnapshot(`
    "from typing import Any, Literal, NotRequired, Optional, TypeAlias, TypedDict

    Book = TypedDict("Book", {
        "title": str,
        "year": "Year",
        "author": Optional["Author"],
        "tags": NotRequired[list[str]],
    })

    Year: TypeAlias = Any

    Author = TypedDict("Author", {
        "name": str,
    })
    "
  `);
});
