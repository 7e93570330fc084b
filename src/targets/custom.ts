import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Model } from '../model/model.js';
import { fail, messageOf } from '../problem/problem.js';
import type { Generated, Target, TargetOptions } from './target.js';

const shapeHint =
  "A target is: export default { name: 'mine', generate: (model, options) => ({ files: [{ path, text }], warnings: [] }) }";

/** The default export of a user's JavaScript file, with what it returns and throws checked. */
export async function loadCustomTarget(file: string): Promise<Target> {
  const refuse = (message: string, hint = shapeHint): never => fail({ title: 'Bad target', message, file, hint });
  if (!fs.existsSync(file))
    refuse('There is no such file.', 'A target of your own is a JavaScript module. To name the output, use --out.');
  // The explorer outlives edits of the file, and Node loads each address only once.
  const address = `${pathToFileURL(path.resolve(file)).href}?${fs.statSync(file).mtimeMs}`;
  const exported: Partial<Target> | undefined = await import(address).then(
    (module) => module.default,
    (error: unknown) => refuse(`It could not be loaded: ${messageOf(error)}`, 'Check that Node can run it.'),
  );
  if (!exported) return refuse('It has no default export.');
  if (typeof exported.name !== 'string' || exported.name === '') refuse('Its `name` is not a word.');
  if (typeof exported.generate !== 'function') refuse('Its `generate` is not a function.');
  const target = exported as Target;

  // The user's code fails as bad input does, and cannot change the model that other outputs are written from.
  function attempt(model: Model, options: TargetOptions): Partial<Generated> | undefined {
    try {
      return target.generate(structuredClone(model), options);
    } catch (error) {
      return refuse(`Its \`generate\` threw: ${messageOf(error)}`, placeOf(error));
    }
  }
  return {
    name: target.name,
    generate(model, options) {
      const result = attempt(model, options);
      if (result instanceof Promise) {
        // Nobody waits for it, and a rejection that is not handled ends the thread.
        result.catch(() => {});
        refuse('Its `generate` returned a promise.', 'Make it a function that is not async.');
      }
      const { files = [], warnings = [] } = result ?? {};
      const fault = faultIn({ files, warnings });
      return fault
        ? refuse(fault, '`generate` returns { files: [{ path, text }], warnings: [] }.')
        : { files, warnings };
    },
  };
}

function faultIn({ files, warnings }: Generated): string | undefined {
  if (!Array.isArray(files) || files.length === 0) return 'Its `generate` returned no `files`.';
  if (!files.every((file) => typeof file?.path === 'string' && typeof file.text === 'string')) {
    return 'Its `generate` returned a file whose `path` or `text` is not a string.';
  }
  const stray = files.find((file) => path.win32.isAbsolute(file.path) || file.path.split(/[\\/]/).includes('..'));
  if (stray) return `Its \`generate\` returned the path ${stray.path}, which is outside the output folder.`;
  if (!Array.isArray(warnings) || !warnings.every((warning) => typeof warning === 'string')) {
    return 'Its `generate` returned `warnings` that are not a list of strings.';
  }
  return undefined;
}

/** The innermost frame of an error's stack. */
function placeOf(error: unknown): string | undefined {
  const frame = error instanceof Error ? /^\s+at (.+)$/m.exec(error.stack ?? '')?.[1] : undefined;
  return frame && `It was thrown at ${frame.replace(/\?[\d.]+(?=:\d+:\d+)/, '')}.`;
}
