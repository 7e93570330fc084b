import fs from 'node:fs';
import { entry } from '../../../model/collections.js';
import { Failure, type Problem } from '../../../problem/problem.js';
import { badDecoder, type Decoder, type OnRead, type Reference } from '../decoder.js';
import { type EditedModule, exposeExpressions } from './expose.js';
import { type Compiled, copyProject, findElmProject, moduleNameOf } from './project.js';
import { decoderIn, runnerModule, runnerSource } from './runner.js';

/** A `Decoder a` or an elm-codec `Codec a`, and perhaps an `a -> Value`, compiled by the user's own `elm`. */
export function elmDecoder(decoder: Reference, encoder: Reference | undefined, onRead?: OnRead): Decoder {
  const project = findElmProject(decoder.file, onRead);
  const wanted = new Map<string, { file: string; expressions: Map<string, string> }>();
  const expose = ({ file, expression }: Reference, name: string): string => {
    if (expression === '') badDecoder(file, 'Give a name or an expression after a #.', `For example: ${file}#decoder`);
    const module = moduleNameOf(project, file);
    entry(wanted, module, () => ({ file, expressions: new Map() })).expressions.set(name, expression);
    return `${module}.${name}`;
  };
  const decoderName = expose(decoder, 'shapescopeDecoder');
  const encoderName = encoder && expose(encoder, 'shapescopeEncoder');
  const edited = new Map<string, EditedModule>();
  for (const [module, { file, expressions }] of wanted) {
    const result = exposeExpressions(fs.readFileSync(file, 'utf8'), module, expressions);
    edited.set(module, result ?? badDecoder(file, 'It has no `module … exposing (…)` line.'));
  }

  const compile = copyProject(project);
  const sources = new Map([...edited].map(([module, { text }]) => [module, text]));
  const attempt = (imports: string[], decode: string, encode: string | undefined): Compiled =>
    compile(runnerModule, sources.set(runnerModule, runnerSource([...edited.keys(), ...imports], decode, encode)));
  // Only the compiler knows the expression's type, and it names it when that is no Decoder.
  let compiled = attempt([], decoderName, encoderName);
  const isCodec =
    'errors' in compiled &&
    compiled.errors.some(({ module, message }) => module === runnerModule && /is an?: Codec\.Codec\b/.test(message));
  if (isCodec)
    compiled = attempt(['Codec'], `Codec.decoder ${decoderName}`, encoderName ?? `Codec.encoder ${decoderName}`);
  if ('javascript' in compiled) return decoderIn(compiled.javascript, isCodec || encoder !== undefined);

  const inUsersWords = (message: string): string =>
    message
      .replace(/[\w.]*shapescopeDecoder/g, () => decoder.expression)
      .replace(/[\w.]*shapescopeEncoder?/g, () => encoder?.expression ?? '');
  throw new Failure(
    compiled.errors.map(({ module = '', ...error }): Problem => {
      const line = error.line && edited.has(module) ? edited.get(module)?.originalLine(error.line) : error.line;
      if (module !== runnerModule && (line || !error.line)) return { ...error, ...(line && { line }) };
      const isEncoder = encoder && /shapescopeEncode|`asValue`|`map`/.test(error.message);
      const message =
        module !== runnerModule
          ? `What follows the # does not compile in ${module}.`
          : isEncoder
            ? `${encoder.expression} is no function from what the decoder gives to a JSON Value.`
            : `${decoder.expression} is neither a Decoder nor a Codec of elm-codec.`;
      const file = isEncoder ? encoder.file : (wanted.get(module)?.file ?? decoder.file);
      return { title: 'Bad decoder', file, message, hint: `Elm says: ${inUsersWords(error.message)}` };
    }),
  );
}
