import { Console } from 'node:console';
import fs from 'node:fs';
import { fail } from '../../problem/problem.js';
import { badDecoder, type Decoder, type OnRead, type Reference } from './decoder.js';
import { elmDecoder } from './elm/load.js';
import { javascriptDecoder } from './javascript/load.js';

/** Gets ready what `--decoder` and `--encoder` name. An encoder with no file is in the decoder's. */
export async function loadDecoder(
  given: string,
  givenEncoder: string | undefined,
  seconds: number,
  onRead: OnRead,
): Promise<Decoder> {
  const decoder = referenceOf(given);
  const encoder =
    givenEncoder === undefined
      ? undefined
      : referenceOf(givenEncoder.startsWith('#') ? decoder.file + givenEncoder : givenEncoder);
  for (const { file } of encoder ? [decoder, encoder] : [decoder]) onRead(file);
  if (encoder && isElm(encoder) !== isElm(decoder))
    badDecoder(encoder.file, 'The encoder must be in the language of the decoder.');
  // What the user's code logs must stay out of the report.
  globalThis.console = new Console(process.stderr);
  if (isElm(decoder)) return elmDecoder(decoder, encoder, onRead);

  // With nothing else to wait for, Node would end quietly, and with exit code 0, at a promise that never settles.
  const inTime = <Result>(work: Result | Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      const giveUp = async (): Promise<never> =>
        fail({
          title: 'No answer',
          file: decoder.file,
          message: `A promise did not settle in ${seconds} s.`,
          hint: 'If the code is only slow, raise --timeout.',
        });
      const timer = setTimeout(() => resolve(giveUp()), Math.min(seconds * 1000, 2 ** 31 - 1));
      Promise.resolve(work)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  return inTime(javascriptDecoder(decoder, encoder, onRead));
}

function isElm({ file }: Reference): boolean {
  return file.endsWith('.elm');
}

/** Both the file's name and the expression may have a `#`, so the file is the shortest start that exists. */
function referenceOf(given: string): Reference {
  const ends = [...[...given.matchAll(/#/g)].map(({ index }) => index), given.length];
  const end = ends.find((each) => fs.existsSync(given.slice(0, each)) && fs.statSync(given.slice(0, each)).isFile());
  if (end !== undefined) return { file: given.slice(0, end), expression: given.slice(end + 1).trim() };
  return badDecoder(
    given.slice(0, ends[0]) || given,
    'There is no such file.',
    'Give FILE#NAME, as in src/Api.elm#decoder. An encoder in the same file is #NAME.',
  );
}
