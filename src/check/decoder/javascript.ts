import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parsePath } from '../../guidance/path.js';
import { nearestWord } from '../../problem/nearest-word.js';
import { fail, messageOf } from '../../problem/problem.js';
import type { Key } from '../values/value.js';
import type { Decoder, Rejection } from './check-decoder.js';
import { isObject } from './reads.js';

const mostListed = 8;

/** A function that a module exports. It rejects a sample by throwing, and may be asynchronous. */
export async function javascriptDecoder(file: string, name: string): Promise<Decoder> {
  const refuse = (message: string, hint: string): never => fail({ title: 'Bad decoder', file, message, hint });
  const module: Record<string, unknown> = await import(pathToFileURL(path.resolve(file)).href).catch((error: unknown) =>
    refuse(
      `It could not be loaded: ${messageOf(error)}`,
      'Check that Node can run it. TypeScript may need compiling first.',
    ),
  );
  // `schema.parse` is a method, and Node cannot list every export of a CommonJS module.
  const names = name.split('.');
  const method = names.pop() ?? '';
  const owner = [module, module.default]
    .map((start) => names.reduce(propertyOf, start))
    .find((each) => typeof propertyOf(each, method) === 'function');
  const decode = propertyOf(owner, method);
  if (typeof decode !== 'function') {
    const exported = Object.keys(module);
    const isDecoder = (each: string): number => Number(/^(decode|parse)/.test(each));
    const likely = exported.toSorted((a, b) => isDecoder(b) - isDecoder(a)).slice(0, mostListed);
    const more = exported.length - likely.length;
    const listed = `${likely.join(', ') || 'nothing'}${more > 0 ? ` and ${more} more` : ''}`;
    const example = nearestWord(name, exported, 3) ?? likely[0] ?? 'parse';
    return refuse(`It exports no function called ${name}.`, `It exports ${listed}. Name one as in ${file}#${example}`);
  }
  return async (json) => {
    try {
      await decode.call(owner, json);
      return undefined;
    } catch (error) {
      return rejectionOf(error);
    }
  };
}

/** Errors that say where they arose are grouped by place: by a `path`, as Zod's issues have, or one in the message. */
function rejectionOf(error: unknown): Rejection {
  const issue = propertyOf(propertyOf(error, 'issues'), '0') ?? error;
  const [message = ''] = messageOf(issue).split('\n');
  const given = propertyOf(issue, 'path');
  const written = /\$(?:\.[\p{L}\p{M}\p{N}_$@-]+|\[(?:\d+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\])+/u.exec(message)?.[0];
  const keys = Array.isArray(given) ? given.map(String) : written && keysIn(written);
  if (!keys) return { keys: [], message };
  // The message of each occurrence must be the same, so its own path goes.
  return { keys, message: written ? message.replace(written, '…').replace(/^…: /, '') : message };
}

function keysIn(written: string): Key[] | undefined {
  try {
    return parsePath(written).flatMap<Key>((step) =>
      step.kind === 'key' ? step.key : step.kind === 'index' ? step.index : [],
    );
  } catch {
    return undefined;
  }
}

function propertyOf(owner: unknown, key: string): unknown {
  return isObject(owner) || typeof owner === 'function' ? Reflect.get(owner, key) : undefined;
}
