import fs from 'node:fs';

/**
 * A runner takes generated code through a language's real tools. It is the default export of a file in ../runners.
 *
 * @typedef {object} Runner
 * @property {string} target Its name in the registry.
 * @property {string} [label] Tells two runners of one target apart, such as `elm --style codec`.
 * @property {object} [options] Target options that are added to every job's.
 * @property {'main' | 'targets'} suite `main` needs only Node and npm; `targets` needs a compiler on the machine.
 * @property {boolean} [validatesOnly] It says yes or no and encodes nothing, and its records are always closed.
 * @property {(builds: Build[], folder: string) => Promise<Result[]>} run Gets all jobs at once, so that it can compile
 *   once, and an empty folder that is removed afterwards. Gives one result for each build, in order. It throws if it
 *   cannot tell which build is at fault.
 *
 * @typedef {object} Build
 * @property {string} name The job's name.
 * @property {object} model
 * @property {object} options `module` is `Job1`, `Job2`…, and the modules of a split model start with that too.
 * @property {{path: string, text: string}[]} files What the target generated. The first holds the root type.
 * @property {string[]} inputs JSON texts of one line each, to decode as the root type and encode again.
 *
 * @typedef {{outcomes: Outcome[]} | {failure: string}} Result An outcome for each input, or else what the compiler or
 *   formatter said. A warning is a failure.
 * @typedef {{text: string} | {error: string} | {crash: string}} Outcome The encoder's JSON text, the decoder's
 *   message, or an error that no input should cause.
 */

const folder = new URL('../runners/', import.meta.url);

/** The runners of one suite, or all of them. A file may export a list. */
export async function loadRunners(suite) {
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.js'));
  const modules = await Promise.all(files.sort().map((file) => import(new URL(file, folder).href)));
  return modules.flatMap((module) => module.default).filter((runner) => !suite || runner.suite === suite);
}
