import fs from 'node:fs';
import path from 'node:path';
import type { Source, Step } from '../guidance/guidance.js';
import { baseNameOf, globCharacter, guidanceExtension } from '../guidance/input-name.js';
import { holdsAnything } from '../model/words.js';
import { Failure, fail, type Problem } from '../problem/problem.js';
import { byName, type Corpus, type CorpusFile, readFailure, unreadable } from './corpus.js';
import { isArchiveName, isHiddenName, isJsonName, rankOf } from './file-names.js';
import { sizeFinder } from './file-sizes.js';
import { throughSavedProfiles } from './saved-profile.js';
import { type GlobTest, passedOver, type Selection } from './selection.js';
import { temporaryFile } from './temporary.js';

/** `at` only bears on the corpus's name. `leaveOut` has real paths. */
type FindOptions = Omit<Source, 'samples' | 'at'> & { at?: Step[]; leaveOut?: string[] };

type Search = Selection & {
  /** With their real paths, and no sizes yet. */
  files: CorpusFile[];
  /** The files are not those of one walk without links, so one may have been reached in two ways. */
  mayRepeat: boolean;
  folders: Set<string>;
  problems: Problem[];
  /** By folder: what was left out because the folder has JSON. */
  passed: Map<string, Holdings['spare']>;
  leaveOut: string[];
};

/** What a folder holds: how many files that are always read, and those that are read if there is none. */
type Holdings = { usual: number; spare: { name: string; within: string; real: string }[] };

/** Lists the files that inputs stand for: files, folders, globs, and `-` for standard input. `roots` take their place. */
export async function findCorpus(inputs: string[], options: FindOptions = {}): Promise<Corpus> {
  if (options.roots) {
    const parts: [string, Corpus][] = [];
    for (const [name, own] of Object.entries(options.roots)) parts.push([name, await findFiles(own, options)]);
    return (await import('./roots/roots.js')).joinRoots(parts);
  }
  const corpus = await findFiles(inputs, options);
  return options.each && !corpus.saved ? (await import('./roots/roots.js')).withRootForEach(corpus, inputs) : corpus;
}

async function findFiles(inputs: string[], options: FindOptions): Promise<Corpus> {
  const search: Search = {
    include: await globTest(options.include),
    exclude: await globTest(options.exclude),
    files: [],
    mayRepeat: inputs.length > 1,
    folders: new Set(),
    problems: [],
    passed: new Map(),
    leaveOut: options.leaveOut ?? [],
    log: options.log,
    allowNan: options.allowNan,
  };
  for (const input of [...new Set(inputs)].sort()) {
    if (input === '-') await spool(search, 'stdin', process.stdin);
    else if (/^https?:\/\//i.test(input) && !fs.existsSync(input)) refuseUrl(input);
    else if (globCharacter.test(input) && !fs.existsSync(input)) await addGlob(search, input);
    else await addNamed(search, input);
  }
  // If --include matches no file, it is meant for the members of the archives that are named.
  for (const input of search.files.length === 0 ? inputs.filter(isArchiveName) : []) {
    if (fs.existsSync(input)) await addNamed({ ...search, include: undefined }, input);
  }
  const { problems } = search;
  const warnings = [...search.passed].flatMap(([folder, spare]) => passedOver(folder, notAmong(search.files, spare)));
  const files = withSizes(search.mayRepeat ? firstOfEach(search.files) : search.files, problems).sort(byName);
  const found = throughSavedProfiles({ name: corpusName(inputs[0] ?? '-', options.at), files, problems, warnings });
  const isPlain = !search.log && !search.allowNan && files.every(({ name }) => isJsonName(name));
  const corpus = found.saved || isPlain ? found : await (await import('./formats/convert.js')).asJson(found, search);
  if (corpus.files.length + corpus.problems.length + (corpus.saved?.length ?? 0) === 0) {
    const message = `There is no sample file in ${inputs.join(', ')}.`;
    const hint = "Folders are searched for .json, .jsonl, .yaml and the like. For other files, add --include '*.txt'.";
    throw new Failure([...(corpus.warnings ?? []), { title: 'No samples', message, hint }]);
  }
  return corpus;
}

function firstOfEach(files: CorpusFile[]): CorpusFile[] {
  const seen = new Set<string>();
  return files.filter((file) => !seen.has(file.path) && seen.add(file.path));
}

function notAmong(files: CorpusFile[], spare: Holdings['spare']): Holdings['spare'] {
  const read = new Set(spare.length > 0 ? files.map((file) => file.path) : []);
  return spare.filter(({ real }) => !read.has(real));
}

function withSizes(files: CorpusFile[], problems: Problem[]): CorpusFile[] {
  const sizeOf = sizeFinder(files.map((file) => file.path));
  return files.filter((file, index) => {
    try {
      file.bytes = sizeOf(index);
      return true;
    } catch (error) {
      problems.push(unreadable(file.name, readFailure(error)));
      return false;
    }
  });
}

function refuseUrl(url: string): never {
  const hint = `Pipe it in: curl -fsSL '${url.replaceAll("'", '%27')}' | shapescope -`;
  return fail({ ...unreadable(url, 'This is a URL, and shapescope fetches nothing.'), hint });
}

/** The samples at `$.orders[*]` are orders, whatever their files are called. */
function corpusName(input: string, at: Step[] = []): string {
  const key = at.flatMap((step) => ('key' in step ? step.key : [])).findLast((each) => !holdsAnything(each));
  if (key) return key;
  if (input === '-') return 'stdin';
  return baseNameOf(input).replace(/^\.+/, '').split('.')[0] || 'samples';
}

async function globTest(globs: string[] | undefined): Promise<GlobTest | undefined> {
  if (!globs?.length) return undefined;
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(globs, { dot: true, nocase: true });
  return (name, within) => matches(within) || matches(name) || matches(path.posix.basename(name));
}

async function addGlob(search: Search, pattern: string): Promise<void> {
  const { glob } = await import('tinyglobby');
  const { default: picomatch } = await import('picomatch');
  const { base, glob: below } = picomatch.scan(slashed(pattern));
  const ignore = below.includes('node_modules') ? [] : ['**/node_modules/**'];
  const found = below === '' ? [] : await glob(below, { cwd: base || '.', expandDirectories: false, ignore });
  if (found.length === 0) {
    fail({ title: 'No samples', message: 'No file matches this pattern.', file: pattern });
  }
  search.mayRepeat = true;
  for (const file of found.sort()) await addNamed(search, path.join(base, file));
}

async function addNamed(search: Search, input: string): Promise<void> {
  const name = slashed(path.normalize(input));
  let stats: fs.Stats;
  try {
    stats = fs.statSync(input);
  } catch (error) {
    fail({ ...unreadable(input, readFailure(error)), hint: 'Give files, folders, globs, or - for standard input.' });
  }
  if (stats.isDirectory()) {
    const holdings: Holdings = { usual: 0, spare: [] };
    addFolder(search, holdings, name.replace(/\/?$/, '/').replace(/^\.\/$/, ''), '', fs.realpathSync(input));
    if (holdings.usual > 0) search.passed.set(name, holdings.spare);
    else for (const file of holdings.spare) addFile(search, file.name, file.within, file.real);
  } else if (!stats.isFile()) await spool(search, name, fs.createReadStream(input));
  else if (search.include?.(name, name) !== false) addFile(search, name, name, fs.realpathSync(input));
}

/** `root` and `within` are empty or end in a slash. */
function addFolder(search: Search, holdings: Holdings, root: string, within: string, real: string): void {
  if (search.folders.has(real)) return;
  search.folders.add(real);
  const prefix = path.join(real, path.sep);
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(real, { withFileTypes: true });
  } catch (error) {
    search.problems.push(unreadable(root + within, readFailure(error)));
    return;
  }
  for (const entry of entries.sort(byName)) {
    const inner = within + entry.name;
    const name = root + inner;
    if (isHiddenName(entry.name) || search.exclude?.(name, inner)) continue;
    const rank = search.include ? undefined : rankOf(entry.name, search.log);
    const wanted = search.include?.(name, inner) ?? rank === 'usual';
    search.mayRepeat ||= entry.isSymbolicLink();
    try {
      const target = entry.isSymbolicLink() ? fs.realpathSync(prefix + entry.name) : prefix + entry.name;
      const kind = entry.isSymbolicLink() ? fs.statSync(target) : entry;
      // A link to a folder above would bring in everything beside the folder that was asked for.
      if (kind.isDirectory() && !prefix.startsWith(path.join(target, path.sep))) {
        addFolder(search, holdings, root, `${inner}/`, target);
      } else if (wanted && kind.isFile()) holdings.usual += Number(addFile(search, name, inner, target));
      else if (rank && kind.isFile()) holdings.spare.push({ name, within: inner, real: target });
    } catch (error) {
      if (wanted) search.problems.push(unreadable(name, readFailure(error)));
    }
  }
}

/** Says whether the file is a sample. */
function addFile(search: Search, name: string, within: string, real: string): boolean {
  if (guidanceExtension.test(name) || search.exclude?.(name, within) || search.leaveOut.includes(real)) return false;
  search.files.push({ name, path: real, bytes: 0 });
  return true;
}

/** A pipe can be read only once, and inference may need it several times. */
async function spool(search: Search, name: string, stream: NodeJS.ReadableStream): Promise<void> {
  const { pipeline } = await import('node:stream/promises');
  try {
    const file = temporaryFile();
    await pipeline(stream, fs.createWriteStream(file));
    search.files.push({ name, path: file, bytes: 0 });
  } catch (error) {
    fail(unreadable(name, `It could not be copied to a temporary file. ${readFailure(error)}`));
  }
}

function slashed(file: string): string {
  return file.replaceAll(path.sep, '/');
}
