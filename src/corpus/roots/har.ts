// A browser's recording as roots: the bodies of each endpoint, by whether they are requests, responses or errors.
import { entry } from '../../model/collections.js';
import { counted } from '../../model/format-numbers.js';
import { takeName } from '../../model/free-names.js';
import { singular } from '../../model/plurals.js';
import { Failure, type Problem } from '../../problem/problem.js';
import { type CorpusFile, type Root, readFailure, unreadable } from '../corpus.js';
import { Copies } from '../formats/copies.js';
import { textChunks } from '../text-source.js';
import { type Call, type Endpoint, endpointsOf } from './endpoints.js';

type Content = { mimeType?: string; text?: string; encoding?: string; size?: number };

type Entry = {
  request?: { method?: string; url?: string; postData?: Content };
  response?: { status?: number; content?: Content };
};

type Role = 'request' | 'response' | 'error';

type Recorded = Call & { bodies: { role: Role; file: CorpusFile }[] };

type Split = { files: CorpusFile[]; roots: Root[]; problems: Problem[]; warnings: Problem[] };

const longestRecording = 500 * 2 ** 20;

const wording: Record<Role, { suffix: string; doc: string }> = {
  request: { suffix: 'Request', doc: 'The request of' },
  response: { suffix: '', doc: 'The response of' },
  error: { suffix: 'Error', doc: 'An error of' },
};

/** `taken` has the names that other roots have. */
export async function splitRecordings(recordings: CorpusFile[], taken: Set<string>): Promise<Split> {
  const split: Split = { files: [], roots: [], problems: [], warnings: [] };
  const copies = new Copies();
  const calls: Recorded[] = [];
  for (const file of recordings) {
    try {
      await addCalls(file, calls, copies, split.warnings);
    } catch (error) {
      if (error instanceof Failure) throw error;
      split.problems.push(unreadable(file.name, readFailure(error)));
    }
  }
  copies.close();
  for (const endpoint of endpointsOf(calls)) {
    const roots = new Map<Role, Root>();
    for (const { role, file } of endpoint.calls.flatMap(({ bodies }) => bodies)) {
      split.files.push({ ...file, root: entry(roots, role, () => rootOf(endpoint, role, taken)).name });
    }
    split.roots.push(...roots.values());
  }
  return split;
}

function rootOf({ name, noun, label }: Endpoint<Call>, role: Role, taken: Set<string>): Root {
  const { suffix, doc } = wording[role];
  const subject = suffix ? `${noun.replace(/\w+$/, singular)} ${suffix}` : noun;
  return { name: takeName([name + suffix], taken), noun: subject, doc: `${doc} ${label}` };
}

async function addCalls(file: CorpusFile, calls: Recorded[], copies: Copies, warnings: Problem[]): Promise<void> {
  let unsaved = 0;
  const before = calls.length;
  for (const [index, each] of (await entriesOf(file)).entries()) {
    const { request: { method = 'GET', url = '', postData } = {}, response: { status = 0, content } = {} } = each ?? {};
    if (!URL.canParse(url) || !/^https?:/i.test(url)) continue;
    const isGood = (status >= 200 && status < 300) || status === 304;
    const call: Recorded = { method: method.toUpperCase(), url: new URL(url), bodies: [] };
    for (const [role, given] of [['request', postData] as const, [isGood ? 'response' : 'error', content] as const]) {
      const { bytes, value } = bodyOf(given);
      if (role === 'response') call.answer = value;
      if (!bytes) unsaved += Number(saysJson(given) && !given?.text && (given?.size ?? 0) > 0);
      else {
        const name = `${file.name}/entries/${index}/${role === 'request' ? role : 'response'}`;
        call.bodies.push({ role, file: (await copies.add({ ...file, name }, [bytes])).file });
      }
    }
    if (call.bodies.length > 0) calls.push(call);
  }
  if (unsaved > 0) {
    const message = `It was saved without the content of ${counted(unsaved, 'JSON response')}.`;
    warnings.push({ title: 'Missing bodies', file: file.name, message, hint: 'Save it again, with content.' });
  } else if (calls.length === before) {
    warnings.push({ title: 'No JSON', file: file.name, message: 'No call in this recording has a JSON body.' });
  }
}

async function entriesOf(file: CorpusFile): Promise<(Entry | null)[]> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of textChunks(file)) {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > longestRecording)
      throw new Error(`A HAR can be split only up to ${longestRecording / 2 ** 20} MiB.`);
  }
  const entries: unknown = (parsed(text) as { log?: { entries?: unknown } } | undefined)?.log?.entries;
  if (Array.isArray(entries)) return entries;
  throw new Error('It is no HAR: it is not JSON, or has no log.entries. Without --each, a fault in it gets its line.');
}

function saysJson(content: Content | undefined): boolean {
  return /[/+]json\s*(;|$)|ndjson/i.test(content?.mimeType ?? '');
}

/** A body is a sample if its type says JSON, and then a fault in it is reported, or if it is a JSON object or array. */
function bodyOf(content: Content | undefined): { bytes?: Buffer; value?: unknown } {
  if (typeof content?.text !== 'string') return {};
  const bytes = Buffer.from(content.text, content.encoding === 'base64' ? 'base64' : 'utf8');
  const value = /^\s*[[{]/.test(bytes.toString('latin1', 0, 100)) ? parsed(bytes.toString()) : undefined;
  return value !== undefined || (saysJson(content) && bytes.length > 0) ? { bytes, value } : {};
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
