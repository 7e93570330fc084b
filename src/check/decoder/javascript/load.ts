import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import nodeModule from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { nearestWord } from '../../../problem/nearest-word.js';
import { fail, messageOf } from '../../../problem/problem.js';
import { parseValue } from '../../values/from-tape.js';
import { badDecoder, type Decoder, isObject, type OnRead, type Outcome, type Reference } from '../decoder.js';
import { type HookData, scopeExport } from './hook-protocol.js';
import { outcomeOf, propertyOf, rejectionOf } from './rejections.js';

const mostListed = 8;

/** A function, which may be asynchronous, or a Standard Schema, and perhaps a function that encodes its result. */
export async function javascriptDecoder(
  decoder: Reference,
  encoder: Reference | undefined,
  onRead: OnRead,
): Promise<Decoder> {
  const { port1, port2 } = new MessageChannel();
  const ours = new Set(requiredFiles());
  await installHooks({ named: [decoder, encoder].flatMap((each) => (each ? urlOf(each.file) : [])), imported: port1 });
  try {
    return await loadBoth(decoder, encoder);
  } finally {
    for (const file of [...messagesAt(port2), ...requiredFiles().filter((each) => !ours.has(each))]) onRead(file);
  }
}

/** On Node 20 the hooks do not see what CommonJS requires. */
function requiredFiles(): string[] {
  return Object.keys(nodeModule.createRequire(import.meta.url).cache).filter(
    (file) => !/[\\/]node_modules[\\/]/.test(file),
  );
}

function* messagesAt(port: MessagePort): Iterable<string> {
  for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) yield got.message;
}

async function loadBoth(decoder: Reference, encoder: Reference | undefined): Promise<Decoder> {
  const contained = containment(decoder.file);
  const run = await contained(false, () =>
    load(decoder, 'function or schema', (value, owner) => asSchema(value) ?? asDecoder(value, owner)),
  );
  const encode = encoder && (await contained(false, () => load(encoder, 'function', asFunction)));
  return {
    decode: (json, quiet) => contained(quiet, () => run(json)).catch((error) => ({ rejection: rejectionOf(error) })),
    ...(encode && { encode: (result) => contained(false, async () => parseValue(jsonText(await encode(result)))) }),
  };
}

/** Runs the user's code, perhaps with no console. It may not end the process: exit code 0 would pass for an all-clear. */
function containment(file: string): <Result>(quiet: boolean, work: () => Promise<Result>) => Promise<Result> {
  const [loud, exit] = [globalThis.console, process.exit];
  const silent = new Proxy(loud, { get: () => () => {} });
  const restore = (): void => {
    globalThis.console = loud;
    process.exit = exit;
  };
  const refuseExit = (): never => {
    throw new Error('It called process.exit.');
  };
  process.prependListener('uncaughtException', restore);
  process.on('unhandledRejection', (error) =>
    badDecoder(file, `It left a rejected promise unhandled: ${messageOf(error)}`),
  );
  return async (quiet, work) => {
    globalThis.console = quiet ? silent : loud;
    process.exit = refuseExit;
    try {
      return await work();
    } finally {
      restore();
    }
  };
}

type Run = (json: unknown) => Promise<Outcome>;

function asFunction(value: unknown, owner: unknown): ((argument: unknown) => unknown) | undefined {
  return typeof value === 'function' ? (argument) => value.call(owner, argument) : undefined;
}

function asDecoder(value: unknown, owner: unknown): Run | undefined {
  const decode = asFunction(value, owner);
  return decode && (async (json) => outcomeOf(await decode(json), (key) => isObject(json) && Object.hasOwn(json, key)));
}

/** Zod, Valibot, ArkType and others share this interface: https://standardschema.dev */
function asSchema(value: unknown): Run | undefined {
  const standard = propertyOf(value, '~standard');
  const validate = asFunction(propertyOf(standard, 'validate'), standard);
  if (!validate) return undefined;
  return async (json) => {
    const answer = await validate(json);
    return propertyOf(answer, 'issues') ? { rejection: rejectionOf(answer) } : { result: propertyOf(answer, 'value') };
  };
}

/** An encoder may give JSON's data or its text. */
function jsonText(encoded: unknown): string {
  if (typeof encoded === 'string' && /^\s*[[{"]/.test(encoded)) {
    JSON.parse(encoded);
    return encoded;
  }
  const text: string | undefined = JSON.stringify(encoded);
  if (text === undefined) throw new Error(`It gave ${typeof encoded}, which is no JSON.`);
  return text;
}

/** Node knows a module by its real path. */
function urlOf(file: string): string {
  return pathToFileURL(fs.realpathSync(file)).href;
}

async function installHooks(data: HookData): Promise<void> {
  const url = new URL('./module-hooks.js', import.meta.url).href;
  // Node 22.15 brought hooks that need no thread, and later versions warn of the older kind.
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: object) => void };
  if (!registerHooks) return nodeModule.register(url, { data, transferList: [data.imported] });
  const hooks: typeof import('./module-hooks.js') = await import(url);
  hooks.initialize(data);
  registerHooks({ resolve: hooks.resolve, load: hooks.load });
}

/** The error of an import does not have it. Gives nothing if the error is in another file, or the file is not JavaScript. */
function lineOfSyntaxError(file: string): number | undefined {
  if (!/\.[cm]?js$/.test(file)) return undefined;
  const { stderr } = spawnSync(process.execPath, ['--check', fs.realpathSync(file)], { encoding: 'utf8' });
  return Number(/^.*:(\d+)\r?\n/.exec(stderr ?? '')?.[1]) || undefined;
}

/** Evaluates a reference. `use` gets the value, and for `schema.parse` the schema, and says whether it will do. */
async function load<Usable>(
  { file, expression: given }: Reference,
  wanted: string,
  use: (value: unknown, owner: unknown) => Usable | undefined,
): Promise<Usable> {
  const module: Record<string, unknown> = await import(urlOf(file)).catch((error: unknown) =>
    fail({
      title: 'Bad decoder',
      file,
      line: error instanceof SyntaxError ? lineOfSyntaxError(file) : undefined,
      message: `It could not be loaded: ${messageOf(error).replace(/\s*\n\s*/g, ' ')}`,
    }),
  );
  const { [scopeExport]: evaluateInside, ...exports } = module;
  // Node cannot list every export of a CommonJS module.
  const names = { ...(isObject(exports.default) && !evaluateInside && exports.default), ...exports };
  const evaluate = (code: string): unknown => {
    if (Object.hasOwn(names, code)) return names[code];
    const inScope = `with (names) return (${code}\n)`;
    try {
      if (typeof evaluateInside === 'function') return evaluateInside(`(${code}\n)`);
    } catch (error) {
      // `export { a as b }` and `export * from` give names that the module's own scope lacks.
      if (!(error instanceof ReferenceError)) throw error;
    }
    return new Function('names', inScope)(names);
  };

  const expression = given || 'default';
  const [first = '', ...members] = expression.split('.');
  const isName = /^[\p{L}\p{N}_$.]+$/u.test(expression);
  let [owner, value]: unknown[] = [];
  try {
    value = await evaluate(isName ? first : expression);
    if (isName) for (const member of members) [owner, value] = [value, propertyOf(value, member)];
  } catch (error) {
    if (!isName) badDecoder(file, `${expression} could not be evaluated: ${messageOf(error)}`);
    value = propertyOf(exports.default, first);
  }
  const usable = use(value, owner);
  if (usable) return usable;
  if (!isName) badDecoder(file, `${expression} is no ${wanted}.`);

  const exported = Object.keys(exports);
  const isDecoder = (each: string): number => Number(/^(decode|parse)|schema$/i.test(each));
  const likely = exported.toSorted((a, b) => isDecoder(b) - isDecoder(a)).slice(0, mostListed);
  const more = exported.length - likely.length;
  const listed = `${likely.join(', ') || 'nothing'}${more > 0 ? ` and ${more} more` : ''}`;
  const example = nearestWord(expression, exported, 3) ?? likely[0] ?? 'parse';
  return badDecoder(
    file,
    `It has no ${wanted} called ${expression}.`,
    `It exports ${listed}. Name one as in ${file}#${example}`,
  );
}
