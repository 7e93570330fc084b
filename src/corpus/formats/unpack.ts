// zstd, zip and tar: each file inside becomes a copy.
import { guidanceExtension } from '../../guidance/input-name.js';
import { figure } from '../../model/format-numbers.js';
import { fail } from '../../problem/problem.js';
import type { CorpusFile } from '../corpus.js';
import { isArchiveName, isHiddenName, rankOf } from '../file-names.js';
import { passedOver } from '../selection.js';
import { readText, textChunks } from '../text-source.js';
import type { ArchiveMember } from './archive-member.js';
import { type Conversion, noteFailure } from './conversion.js';
import type { Pieces } from './copies.js';

/** A file may unpack to this many bytes, or to this many times its size if that is more. */
const expansion = { bytes: 2 ** 30, times: 200 };

const tarBlock = 512;

/** The files inside one, or the file itself if it is not packed. */
export async function unpack(file: CorpusFile, conversion: Conversion): Promise<CorpusFile[]> {
  const allowance = new Allowance(file);
  const head = await readText(file, 0, tarBlock);
  if (isZip(head)) {
    return copyMembers(file, (await import('./zip.js')).zipMembers(file), allowance, conversion);
  }
  const untar = async (pieces: Pieces): Promise<CorpusFile[]> =>
    copyMembers(file, (await import('./tar.js')).tarMembers(pieces), allowance, conversion);
  if (isTar(head)) return untar(textChunks(file));
  if (!isZstd(head)) return [file];
  const { unzstd } = await import('./zstd.js');
  if (isTar(await firstBlock(unzstd(file)))) return untar(unzstd(file));
  return copyOf(file, allowance.limit(unzstd(file)), conversion);
}

/** A member's header, or the end of an empty archive. */
function isZip(head: Buffer): boolean {
  return ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4));
}

function isTar(head: Buffer): boolean {
  return head.toString('latin1', 257, 262) === 'ustar' && head.includes(0);
}

/** A frame of data, or one that is to be skipped. */
function isZstd(head: Buffer): boolean {
  return head.length >= 4 && (head.readUInt32LE() === 0xfd2fb528 || head.readUInt32LE() >>> 4 === 0x184d2a5);
}

async function firstBlock(pieces: Pieces): Promise<Buffer> {
  let head = Buffer.alloc(0);
  try {
    for await (const piece of pieces) {
      head = Buffer.concat([head, piece]);
      if (head.length >= tarBlock) break;
    }
  } catch {
    // The copy meets it again, and reports it.
  }
  return head;
}

class Allowance {
  private readonly most: number;
  private spent = 0;

  constructor(private readonly file: CorpusFile) {
    this.most = Math.max(expansion.bytes, expansion.times * file.bytes);
  }

  spend(bytes: number): void {
    this.spent += bytes;
    if (this.spent <= this.most) return;
    fail({
      title: 'Too large',
      file: this.file.name,
      message: `It unpacks to more than ${expansion.bytes / 2 ** 30} GiB and ${figure(expansion.times)} times its size, which is the limit.`,
      hint: 'If you trust it, unpack it yourself.',
    });
  }

  async *limit(pieces: Pieces): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      this.spend(piece.length);
      yield piece;
    }
  }
}

/** What comes before any damage is kept, as with gzip. */
async function copyOf(file: CorpusFile, pieces: Pieces, conversion: Conversion): Promise<CorpusFile[]> {
  const { file: copy, failure } = await conversion.copies.add(file, pieces);
  if (failure) noteFailure(conversion, file, failure);
  return failure && copy.bytes === 0 ? [] : [copy];
}

/** An archive is read as a folder is, except that an archive inside it is never opened. */
async function copyMembers(
  archive: CorpusFile,
  members: AsyncIterable<ArchiveMember>,
  allowance: Allowance,
  conversion: Conversion,
): Promise<CorpusFile[]> {
  const { include, exclude, log } = conversion.selection;
  const takesUsual = include?.(archive.name, archive.path.replaceAll('\\', '/')) !== false;
  const found = { usual: new Map<string, CorpusFile>(), spare: new Map<string, CorpusFile>() };
  const nested: string[] = [];
  try {
    for await (const member of members) {
      const parts = member.name.split('/').filter((part) => part !== '' && part !== '.');
      const within = parts.join('/');
      const name = `${archive.name}/${within}`;
      // Both readers hold a member to the size that it claims, so a refusal need not wait for its bytes.
      allowance.spend(member.size);
      const isLeftOut = parts.some(
        (part, index) =>
          (part !== '..' && isHiddenName(part)) ||
          exclude?.([archive.name, ...parts.slice(0, index + 1)].join('/'), parts.slice(0, index + 1).join('/')),
      );
      if (isLeftOut || guidanceExtension.test(name)) continue;
      const rank = include?.(name, within) ? 'usual' : takesUsual ? rankOf(name, log) : undefined;
      if (rank && isArchiveName(name)) nested.push(name);
      else if (rank) {
        const { file, failure } = await conversion.copies.add({ ...archive, name }, member.open());
        if (failure) noteFailure(conversion, file, failure);
        else found[rank].set(name, file);
      }
    }
  } catch (error) {
    noteFailure(conversion, archive, error);
  }
  const [usual, spare] = [[...found.usual.values()], [...found.spare.values()]];
  if (usual.length > 0) conversion.warnings.push(...passedOver(archive.name, spare));
  if (nested[0]) {
    const message = `An archive inside another is not opened${nested.length > 1 ? `, and there are ${figure(nested.length)}` : ''}.`;
    conversion.warnings.push({ title: 'Passed over', file: nested[0], message });
  }
  const files: CorpusFile[] = [];
  for (const file of usual.length > 0 ? usual : spare) {
    if (!/\.zstd?$/i.test(file.name)) files.push(file);
    else files.push(...(await copyOf(file, allowance.limit((await import('./zstd.js')).unzstd(file)), conversion)));
  }
  return files;
}
