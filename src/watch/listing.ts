// The files that inputs stand for, and the folders in which a change to them would show.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { isHiddenName, rankOf } from '../corpus/file-names.js';
import type { Source } from '../guidance/guidance.js';
import { globCharacter, guidanceExtension } from '../guidance/input-name.js';

/** Nothing need exist yet. `include`, `exclude` and `log` say which files of a folder count, as they do for samples. */
export type Watched = Pick<Source, 'include' | 'exclude' | 'log'> & {
  /** Files, folders and globs. */
  inputs: string[];
  /** Further files, whatever they are called. */
  files?: string[];
};

export type Listing = {
  /** Each with the identity of its folder, which changes when another folder takes that one's place. */
  files: Map<string, number | undefined>;
  /** Whether an event at this path can change the files or what they hold. */
  concerns: (file: string) => boolean;
};

/** A folder to search to some depth, and which of its files count, by their paths within it. */
type Tree = { root: string; depth: number; counts: (within: string) => boolean };

/** `onFolder` is called for each folder before it is read, so that a file that comes meanwhile is listed or noticed. */
export function listWatched(watched: Watched, onFolder: (folder: string) => void): Listing {
  const files: Listing['files'] = new Map();
  const folders = new Set<string>();
  /** What was asked for, and the folders above it. */
  const named = new Set<string>();
  const trees: Tree[] = [];

  function addFolder(folder: string): void {
    if (!folders.has(folder)) onFolder(folder);
    folders.add(folder);
  }

  /** It is watched from the nearest folder above it that exists, so that it can come and go. */
  function addNamed(file: string): void {
    let folder = file;
    do {
      named.add(folder);
      folder = path.dirname(folder);
    } while (!statOf(folder)?.isDirectory() && !named.has(folder));
    named.add(folder);
    addFolder(folder);
    if (!statOf(file)?.isFile()) return;
    files.set(file, statOf(folder)?.ino);
    const real = realPathOf(file);
    if (real !== file) addNamed(real);
  }

  /** `way` has the real paths of the folders that lead here, since a link may lead back to one or above it. */
  function search(tree: Tree, within: string, way: string[]): void {
    const folder = path.resolve(tree.root, within);
    const real = path.join(realPathOf(folder), path.sep);
    if (way.length >= tree.depth || way.some((each) => each.startsWith(real))) return;
    addFolder(folder);
    const identity = statOf(folder)?.ino;
    for (const entry of orNothing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      const file = path.join(folder, entry.name);
      if ((entry.isSymbolicLink() ? statOf(file) : entry)?.isDirectory()) {
        if (!isHiddenName(entry.name)) search(tree, `${within}${entry.name}/`, [...way, real]);
      } else if (tree.counts(within + entry.name)) {
        if (entry.isSymbolicLink()) addNamed(file);
        else files.set(file, identity);
      }
    }
  }

  for (const file of watched.files ?? []) addNamed(path.resolve(file));
  for (const tree of watched.inputs.map((input) => treeOf(input, watched))) {
    addNamed(tree.root);
    if (statOf(tree.root)?.isDirectory()) search(tree, '', []);
    trees.push(tree);
  }

  const isInTree = (file: string, { root, counts }: Tree): boolean =>
    file.startsWith(path.join(root, path.sep)) &&
    (counts(slashed(path.relative(root, file))) ||
      (!isHiddenName(path.basename(file)) && !!statOf(file)?.isDirectory()));
  const concerns = (file: string): boolean =>
    named.has(file) || folders.has(file) || trees.some((tree) => isInTree(file, tree));
  return { files, concerns };
}

function treeOf(input: string, { include, exclude, log }: Watched): Tree {
  const isGlob = globCharacter.test(input) && !fs.existsSync(input);
  const { base, glob } = isGlob ? picomatch.scan(slashed(input)) : { base: slashed(input), glob: '' };
  const [isIncluded, isExcluded] = [include, exclude].map((globs) => {
    const matches = globs?.length ? picomatch(globs, { dot: true, nocase: true }) : undefined;
    const names = (within: string): string[] => [within, path.posix.join(base, within), path.posix.basename(within)];
    return matches && ((within: string) => names(within).some((name) => matches(name)));
  });
  const isSample = (within: string): boolean =>
    !isHiddenName(path.posix.basename(within)) && (isIncluded?.(within) ?? rankOf(within, log) !== undefined);
  const isWanted = glob ? picomatch(glob) : isSample;
  return {
    root: path.resolve(base),
    depth: glob && !glob.includes('**') ? glob.split('/').length : Number.POSITIVE_INFINITY,
    counts: (within) => isWanted(within) && !guidanceExtension.test(within) && !isExcluded?.(within),
  };
}

const slashed = (file: string): string => file.replaceAll(path.sep, '/');
const statOf = (file: string): fs.Stats | undefined => orNothing(() => fs.statSync(file));
const realPathOf = (file: string): string => orNothing(() => fs.realpathSync.native(file)) ?? file;

/** What cannot be read is reported by whatever reads the files. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
