// What there is to explore in a folder and below it.
import fs from 'node:fs';
import path from 'node:path';
import { isHiddenName, rankOf } from '../../corpus/file-names.js';
import { readGuidance } from '../../guidance/file/read.js';
import { guidanceExtension } from '../../guidance/input-name.js';
import { inputsOf } from '../../guidance/which-samples.js';
import { compareText } from '../../model/collections.js';
import { counted, figure } from '../../model/format-numbers.js';
import { Failure } from '../../problem/problem.js';

/** `name` is a path from the folder that was searched. One that `isDeep` shows only to someone who types part of it. */
export type Offer = { kind: 'guidance' | 'folder' | 'file'; name: string; note: string; isDeep?: boolean };

export type Found = { offers: Offer[]; isWhole: boolean };

/** These keep the search to a moment, even in a home folder. */
type Limits = { inFolder: number; inAll: number; folders: number };

/** While there are no more than this, the folders inside folders show too. */
const fewFolders = 16;

/** `name` is empty or ends in a slash. The counts take in the folders below. */
type Folder = { name: string; parent?: Folder; usual: number; spare: number; isWhole: boolean };

/** How many folders lie between the one that was searched and a file or folder. */
export const depthOf = (name: string): number => name.slice(0, -1).split('/').length - 1;

/** Breadth first, so that what the limits cut off is what lies deepest. */
export function findOffers(root: string, limits: Limits = { inFolder: 5000, inAll: 40_000, folders: 2000 }): Found {
  const folders: Folder[] = [{ name: '', usual: 0, spare: 0, isWhole: true }];
  const [guidance, files]: [string[], string[]] = [[], []];
  let left = limits.inAll;
  for (const [index, folder] of folders.entries()) {
    const room = index < limits.folders ? Math.min(limits.inFolder, left) : 0;
    const { entries, isWhole } = entriesOf(path.join(root, folder.name), room);
    left -= entries.length;
    folder.isWhole = isWhole;
    for (const entry of entries.filter(({ name }) => !isHiddenName(name))) {
      const name = folder.name + entry.name;
      const rank = rankOf(entry.name);
      // A link may lead anywhere, so only those that stand in the folder itself are followed.
      if (entry.isDirectory() || (!folder.parent && entry.isSymbolicLink() && isFolder(path.join(root, name)))) {
        folders.push({ name: `${name}/`, parent: folder, usual: 0, spare: 0, isWhole: true });
      } else if (guidanceExtension.test(name)) guidance.push(name);
      else if (rank) {
        files.push(name);
        folder[rank]++;
      }
    }
  }
  for (const { parent, usual, spare, isWhole } of folders.toReversed()) {
    if (!parent) continue;
    parent.usual += usual;
    parent.spare += spare;
    parent.isWhole &&= isWhole;
  }
  const inOrder = (names: string[]): string[] => names.sort((a, b) => depthOf(a) - depthOf(b) || compareText(a, b));
  const offers = [
    ...inOrder(guidance).flatMap((name) => guidanceOffer(root, name)),
    ...folderOffers(folders),
    ...inOrder(files).map((name): Offer => ({ kind: 'file', name, note: '', isDeep: depthOf(name) > 0 })),
  ];
  return { offers, isWhole: folders[0]?.isWhole === true };
}

/** A folder of very many files is not read to its end. One that cannot be read has nothing. */
function entriesOf(folder: string, most: number): { entries: fs.Dirent[]; isWhole: boolean } {
  const entries: fs.Dirent[] = [];
  if (most === 0) return { entries, isWhole: false };
  let directory: fs.Dir | undefined;
  try {
    directory = fs.opendirSync(folder, { bufferSize: 256 });
    for (let entry = directory.readSync(); entry; entry = directory.readSync()) {
      if (entries.length === most) return { entries, isWhole: false };
      entries.push(entry);
    }
  } catch {
    // What was read before the error still stands.
  } finally {
    directory?.closeSync();
  }
  return { entries, isWhole: true };
}

const isFolder = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isDirectory();

/** Guidance that names no samples cannot be opened alone. One with a mistake can, to be told what that is. */
function guidanceOffer(root: string, name: string): Offer[] {
  const isDeep = depthOf(name) > 1;
  try {
    const guidance = readGuidance(path.join(root, name));
    const inputs = guidance ? inputsOf(guidance) : [];
    if (!guidance || inputs.length === 0) return [];
    return [
      {
        kind: 'guidance',
        name,
        note: `${counted(guidance.nodes.length, 'annotation')} on ${inputs.join(', ')}`,
        isDeep,
      },
    ];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [{ kind: 'guidance', name, note: 'has a mistake', isDeep }];
  }
}

/** Of folders that hold the same files, as `a/` and `a/b/` may, only the innermost. The whole folder comes last. */
function folderOffers(folders: Folder[]): Offer[] {
  // YAML and archives are read only where there is no JSON.
  const filesIn = ({ usual, spare }: Folder): number => usual || spare;
  const wrappers = new Set(
    folders.flatMap(({ parent, usual, spare }) =>
      parent?.usual === usual && (usual > 0 || parent.spare === spare) ? parent : [],
    ),
  );
  const offered = folders.filter((folder) => filesIn(folder) > (folder.parent ? 0 : 1) && !wrappers.has(folder));
  const isOffered = new Set(offered);
  const levelOf = ({ parent }: Folder): number =>
    parent?.parent ? levelOf(parent) + Number(isOffered.has(parent)) : 0;
  return offered
    .sort((a, b) => Number(!a.parent) - Number(!b.parent) || levelOf(a) - levelOf(b) || compareText(a.name, b.name))
    .map((folder) => ({
      kind: 'folder',
      name: folder.name || './',
      note: folder.isWhole ? counted(filesIn(folder), 'file') : `${figure(filesIn(folder))}+ files`,
      isDeep: levelOf(folder) > (offered.length > fewFolders ? 0 : 1),
    }));
}
