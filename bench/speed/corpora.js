// Ways to fill a folder with samples. Each gives a function of the folder.
import fs from 'node:fs';
import path from 'node:path';

const batch = 1000;

/** `copies` repeats the items, which is much quicker than making more. */
function writeItems(file, { count, text }, { open = '', between = '\n', close = '\n', copies = 1 }) {
  const pieces = [];
  for (let first = 0; first < count; first += batch) {
    const items = Array.from({ length: Math.min(batch, count - first) }, (_, index) => text(first + index));
    pieces.push(Buffer.from(items.join(between)));
  }
  const descriptor = fs.openSync(file, 'w');
  for (let index = 0; index < copies * pieces.length; index++) {
    fs.writeSync(descriptor, index === 0 ? open : between);
    fs.writeSync(descriptor, pieces[index % pieces.length]);
  }
  fs.writeSync(descriptor, close);
  fs.closeSync(descriptor);
}

const inOneFile = (name, layout) => (samples, copies) => (folder) => {
  const text = (index) => JSON.stringify(samples.sample(index));
  writeItems(path.join(folder, name), { count: samples.count, text }, { ...layout, copies });
};

export const asLines = inOneFile('lines.jsonl', {});
export const asArray = inOneFile('array.json', { open: '[', between: ',', close: ']' });
export const underKey = inOneFile('page.json', { open: '{"page":1,"items":[', between: ',', close: '],"next":null}' });

export const asFiles =
  ({ count, sample }) =>
  (folder) => {
    for (let index = 0; index < count; index++)
      fs.writeFileSync(path.join(folder, `${index}.json`), JSON.stringify(sample(index)));
  };

export const manyKeys = (count) => (folder) => {
  const text = (index) =>
    `"user-${((index * 2654435761) % 2 ** 32).toString(16)}":{"visits":${index % 977},"paid":${index % 3 === 0}}`;
  writeItems(path.join(folder, 'keys.json'), { count, text }, { open: '{', between: ',', close: '}' });
};

export const copiesOf = (source, copies) => (folder) => {
  for (const name of fs.readdirSync(source)) {
    for (let copy = 0; copy < copies; copy++)
      fs.copyFileSync(path.join(source, name), path.join(folder, `${copy}-${name}`));
  }
};
