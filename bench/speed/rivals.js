// What shapescope is compared with. Each is a function from a folder to a command.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { node, scratch, scratchFile } from './measure.js';

const parseScript = scratchFile(
  'parse.cjs',
  `const fs = require('node:fs');
  for (const name of fs.readdirSync(process.argv[2])) {
    const text = fs.readFileSync(process.argv[2] + '/' + name, 'utf8');
    if (!name.endsWith('.jsonl')) JSON.parse(text);
    else for (const line of text.split('\\n')) if (line) JSON.parse(line);
  }`,
);

export const parseLoop = (folder) => node(parseScript, folder);

const onlyFile = (folder) => path.join(folder, fs.readdirSync(folder)[0]);

/** Gives what the program prints, or nothing if it is missing or fails. */
function outputOf(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

const simdjsonSource = `#include <fstream>
#include <iostream>
#include <simdjson.h>
#include <unistd.h>
#define QUOTED(words) #words
#define TEXT(macro) QUOTED(macro)
int main(int count, char **arguments) {
  if (count < 2) return !(std::cout << TEXT(SIMDJSON_VERSION));
  simdjson::dom::parser parser;
  simdjson::dom::document_stream documents;
  if (parser.load_many(arguments[1]).get(documents)) return 2;
  for (auto document : documents) if (document.error()) return 2;
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:");
  return status >> word && write(3, word.data(), word.size()) < 0;
}`;

function simdjson() {
  const program = path.join(scratch, 'simdjson');
  const source = scratchFile('simdjson.cpp', simdjsonSource);
  outputOf(process.env.CXX ?? 'c++', '-O2', '-std=c++17', '-pthread', source, '-lsimdjson', '-o', program);
  return {
    name: 'simdjson',
    does: 'only parses',
    needs: 'a C++ compiler and `libsimdjson-dev`',
    version: outputOf(program)?.replaceAll('"', ''),
    command: (folder) => [program, onlyFile(folder)],
  };
}

function inPython(name, does, statement) {
  const python = process.env.PYTHON ?? 'python3';
  const module = name.toLowerCase();
  const script = `import os, sys, ${module}
${statement}
if sys.platform == 'linux': os.write(3, open('/proc/self/status').read().split('VmHWM:')[1].split()[0].encode())`;
  return {
    name,
    does,
    needs: `the module \`${module}\` in \`python3\`, or in the Python that \`PYTHON\` names`,
    version: outputOf(python, '-c', `import ${module}; print(${module}.__version__)`),
    command: (folder) => [python, '-c', script, onlyFile(folder)],
  };
}

/** Readers of one JSON Lines file. One that is not installed has no `version`. */
export function nativeReaders() {
  return [
    simdjson(),
    inPython(
      'DuckDB',
      'infers a schema from every row',
      "duckdb.execute('describe from read_json(?, sample_size = -1)', [sys.argv[1]]).fetchall()",
    ),
    inPython('PyArrow', 'reads a table', 'import pyarrow.json; pyarrow.json.read_json(sys.argv[1])'),
  ];
}
