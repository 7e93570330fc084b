import { createRequire } from 'node:module';
import path from 'node:path';
import { contextOf } from '../../../src/targets/typescript/context.js';
import { typescript } from '../../../src/targets/typescript/target.js';
import { compileTypeScript } from '../../support/typescript.js';

function outcomesOf({ model, options, files, inputs }, folder) {
  const exported = createRequire(import.meta.url)(
    path.join(folder, options.module, files[0].path.replace(/ts$/, 'js')),
  );
  const root = contextOf(model, options).typeName(model.root);
  return inputs.map((text) => {
    try {
      return { text: JSON.stringify(exported[`encode${root}`](exported[`decode${root}`](JSON.parse(text)))) };
    } catch (error) {
      return error.name === 'DecodeError' ? { error: error.message } : { crash: error.stack };
    }
  });
}

/** The generated files, and beside them those of `--types-only`, which only have to compile. */
function filesOf({ model, options, files }) {
  const types = typescript.generate(model, { ...options, typesOnly: true }).files;
  const under = (place) => (file) => ({ ...file, path: `${place}/${file.path}` });
  return [...files.map(under(options.module)), ...types.map(under(`${options.module}/types-only`))];
}

/** `compiler` is the folder of a `typescript` package, and `options` are laid over the usual ones. */
export function runBuilds(builds, folder, compiler, options = {}) {
  // The extra checks make some code legal that plain `strict` refuses, so it has to pass both ways.
  const plainStrict = { ...options, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false, noEmit: true };
  const complaints = [
    ...compileTypeScript(builds.flatMap(filesOf), folder, options, compiler),
    ...compileTypeScript([], folder, plainStrict, compiler),
  ];
  const general = complaints.filter((complaint) => !/^Job\d+\//.test(complaint));
  if (general.length > 0) throw new Error(general.join('\n'));
  return builds.map((build) => {
    const own = complaints.filter((complaint) => complaint.startsWith(`${build.options.module}/`));
    return own.length > 0 ? { failure: own.slice(0, 5).join('\n') } : { outcomes: outcomesOf(build, folder) };
  });
}

const runner = { target: 'typescript', suite: 'main', run: async (builds, folder) => runBuilds(builds, folder) };

export default [runner, { ...runner, label: 'typescript with interfaces', options: { interfaces: true } }];
