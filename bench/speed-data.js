// Made-up corpora for the speed benchmark. Each is the same every time.
import fs from 'node:fs';
import path from 'node:path';

function randomNumbers() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function logEvents() {
  const random = randomNumbers();
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const id = () => Math.floor(random() * 2 ** 48).toString(16);
  return (index) => {
    const type = pick('request', 'request', 'request', 'query', 'error');
    const details = {
      request: () => ({ method: pick('GET', 'PUT', 'POST'), url: `/items/${id()}`, status: pick(200, 200, 404, 500) }),
      query: () => ({
        table: pick('users', 'items', 'orders'),
        rows: Math.floor(random() * 900),
        cached: random() < 0.3,
      }),
      error: () => ({ message: `Lost "${id()}"`, stack: ['at serve (app.js:14)', `at job (jobs.js:${index % 300})`] }),
    }[type]();
    return JSON.stringify({
      time: 1_700_000_000_000 + index * 37,
      level: pick('info', 'info', 'warn', 'debug'),
      trace: id(),
      user: random() < 0.2 ? null : { id: Math.floor(random() * 1e6), region: pick('north', 'south', 'east') },
      millis: Math.round(random() * 1e5) / 100,
      ...details,
      type,
    });
  };
}

/** Writes items until the file has `bytes` bytes or `count` items. */
function writeItems(file, item, { open = '', between = '\n', close = '\n', bytes = Infinity, count = Infinity }) {
  const descriptor = fs.openSync(file, 'w');
  let written = fs.writeSync(descriptor, open);
  for (let index = 0; written < bytes && index < count; index += 1000) {
    const items = Array.from({ length: 1000 }, (_, offset) => item(index + offset));
    written += fs.writeSync(descriptor, (index > 0 ? between : '') + items.join(between));
  }
  fs.writeSync(descriptor, close);
  fs.closeSync(descriptor);
}

export function writeLog(folder, bytes) {
  writeItems(path.join(folder, 'log.jsonl'), logEvents(), { bytes });
}

export function writeArray(folder, bytes) {
  writeItems(path.join(folder, 'array.json'), logEvents(), { open: '[', between: ',', close: ']', bytes });
}

export function writeKeys(folder, count) {
  const member = (index) =>
    `"user-${((index * 2654435761) % 2 ** 32).toString(16)}":{"visits":${index % 977},"paid":${index % 3 === 0}}`;
  writeItems(path.join(folder, 'keys.json'), member, { open: '{', between: ',', close: '}', count });
}

export function writeNumbers(folder, files) {
  const random = randomNumbers();
  const point = () => `[${(random() * 360 - 180).toFixed(6)},${random() * 180 - 90},${Math.floor(random() * 9000)}]`;
  for (let index = 0; index < files; index++) {
    const layout = { open: `{"track":${index},"points":[`, between: ',', close: ']}', bytes: 1e6 };
    writeItems(path.join(folder, `${index}.json`), point, layout);
  }
}

export function writeTinyFiles(folder, files) {
  const event = logEvents();
  for (let index = 0; index < files; index++) fs.writeFileSync(path.join(folder, `${index}.json`), event(index));
}

export function writeCopies(folder, source, copies) {
  for (const name of fs.readdirSync(source)) {
    for (let copy = 0; copy < copies; copy++)
      fs.copyFileSync(path.join(source, name), path.join(folder, `${copy}-${name}`));
  }
}
