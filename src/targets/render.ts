// From a model and a destination to the text of each file. `generate` and the explorer's export both come here.
import fs from 'node:fs';
import path from 'node:path';
import type { Model } from '../model/model.js';
import { typesIn } from '../model/walk.js';
import { fail } from '../problem/problem.js';
import type { Destination } from './destination.js';
import { isStale } from './existing.js';
import { likelyTarget, targetOfFile, targets } from './registry.js';
import { runTarget } from './run-target.js';
import type { Generated } from './target.js';

/** The files of an output, each with its path on disk. Nothing is written. */
export function render(model: Model, { target, options, out }: Destination): Generated {
  const { files, warnings: own } = runTarget(target, model, options);
  // A user's own target may have the name of a built-in one, and is not held to its ways.
  const isBuiltIn = 'preview' in target;
  const warnings = [...own, ...(isBuiltIn ? misnamedCustomTypes(model, target.name) : [])];
  if (!out?.isFolder) {
    if (files.length > 1) {
      const message = `This output has ${files.length} files: ${files.map((file) => file.path).join(', ')}.`;
      fail({ title: 'Bad output', message, hint: 'Write it to a folder, as in --out generated/' });
    }
    const misnamed = isBuiltIn && out && files[0] ? misnamedFile(out.path, files[0].path, target.name) : [];
    return {
      files: files.map((file) => ({ ...file, path: out?.path ?? file.path })),
      warnings: [...warnings, ...misnamed],
    };
  }
  const placed = files.map((file) => ({ ...file, path: path.join(out.path, file.path) }));
  // A project's elm.json is the user's once it exists: it may list their other dependencies.
  const kept = placed.filter(
    (file) => path.basename(file.path) === 'elm.json' && fs.existsSync(file.path) && isStale(file),
  );
  return {
    files: placed.filter((file) => !kept.includes(file)),
    warnings: [...warnings, ...kept.map((file) => `${file.path} exists, and is left as it is.`)],
  };
}

/** `own` is what the target would call the file. */
function misnamedFile(given: string, own: string, target: string): string[] {
  const suggested = targetOfFile(given);
  if (!suggested) return [];
  const extensionOf = (name: string) => targets.find((each) => each.name === name)?.extension;
  if (extensionOf(suggested) !== extensionOf(target))
    return [`${given} is named like ${suggested}, but holds ${target}.`];
  const isFound = target !== 'elm' || path.resolve(given).endsWith(path.sep + path.normalize(own));
  return isFound ? [] : [`Elm looks for this module in ${own}, so it will not find it in ${given}.`];
}

/** Any key of `types` could be a user's own target, so only one that looks like this target's name is a slip. */
function misnamedCustomTypes(model: Model, target: string): string[] {
  const keys = model.declarations
    .flatMap(typesIn)
    .flatMap((type) => (type.kind === 'custom' && !Object.hasOwn(type.types, target) ? Object.keys(type.types) : []));
  return [...new Set(keys)]
    .filter((key) => likelyTarget(key) === target)
    .map((key) => `A custom type under "${key}" is not used. Did you mean "${target}"?`);
}
