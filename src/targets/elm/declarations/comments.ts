import type { Remarks } from '../../../model/model.js';
import { commentLines, wrapLine } from '../../shared/text.js';

const width = 100;

/** The `--` lines above a field or a constructor. */
export function lineComments({ doc = '', deprecated }: Remarks): string[] {
  const note = deprecated === undefined ? [] : commentLines(`@deprecated ${deprecated === true ? '' : deprecated}`);
  return [...commentLines(doc), ...note].flatMap((line) => wrapLine(line, width)).map((line) => `-- ${line}`.trimEnd());
}

/** A doc comment in our own words, with its line break. */
export const codeDoc = (text: string): string => `{-| ${text}\n-}\n`;

/**
 * The doc comment of a declaration, with its line break. A package needs one even if it is empty. `**@deprecated**` is
 * what elm-review looks for.
 */
export function docComment({ doc = '', deprecated }: Remarks): string {
  const note = deprecated === undefined ? [] : markdown(`**@deprecated** ${deprecated === true ? '' : deprecated}`);
  const blocks = [...markdown(doc), ...note];
  if (blocks.length === 0) return '{-| -}\n';
  return `{-| ${blocks.join('\n\n')}\n${blocks.length > 1 ? '\n' : ''}-}\n`;
}

/**
 * elm-format rewrites the Markdown in doc comments. This gives blocks that it leaves alone: paragraphs and bullets
 * keep their words, links and code, and any other markup is shown as code.
 */
function markdown(text: string): string[] {
  const paragraphs = commentLines(text, ['{-', '-}'])
    .join('\n')
    .split(/\n{2,}/)
    .filter((paragraph) => paragraph !== '');
  const blocks: string[] = [];
  for (const [index, paragraph] of paragraphs.entries()) {
    const [prose = '', ...bullets] = `${index === 0 ? '' : '\n'}${paragraph}`.split(/\n\s*[-*] +/);
    const words = wordsIn(prose);
    if (words.length > 0) blocks.push(fill(words));
    if (bullets.length === 0) continue;
    const items = bullets.map((bullet) => `  - ${fill(wordsIn(bullet)).replaceAll('\n', '\n    ')}`);
    // Two lists in a row would be read as one with wider spacing.
    const earlier = blocks.at(-1)?.startsWith('  - ') ? blocks.splice(-1) : [];
    blocks.push([...earlier, ...items].join('\n'));
  }
  return blocks;
}

function wordsIn(text: string): string[] {
  const span = /[("]*(?:`[^`]+`|\[[^\]]+\]\(\S+\)|\*\*[^*]+\*\*)\S*|\S+/g;
  return (text.replace(/\s+/g, ' ').match(span) ?? []).map(stableWord);
}

const plainWord = /^(?:[\p{L}\p{M}\p{N}\p{So}\p{Pi}\p{Pf}\p{Pd}.,;!?'"()/%$+=@#]|:$)*$/u;
const stableMarkup = [
  /^`(?! )[^`]+(?<! )`$/,
  /^\*\*@?\w[\p{L}\p{N}]*(?: [\p{L}\p{N}]+)*\*\*$/u,
  /^\[[\p{L}\p{N}]+(?:[ .'-][\p{L}\p{N}]+)*\]\(https?:\/\/[\w./#?=%-]+\)$/u,
];

function stableWord(word: string): string {
  if (plainWord.test(word)) return word;
  const [, before = '', core = word, after = ''] = /^([("]*)(\[.*?\]\(.*?\)|.+?)([.,;:!?)"]*)$/.exec(word) ?? [];
  if (stableMarkup.some((markup) => markup.test(core))) return word;
  return before + (/^https?:\/\/[\w./#?=%-]+$/.test(core) ? `<${core}>` : asCode(core)) + after;
}

function asCode(text: string): string {
  return `\`${text.replaceAll('`', "'").trim()}\``;
}

/** No line starts with a word that would be read as a list, a heading or `@docs`. */
function fill(words: string[]): string {
  const startsBlock = (word: string): boolean => /^(?:[-+=#@]|\d+[.)]$)/.test(word);
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.pop();
    if (last === undefined) lines.push(startsBlock(word) ? asCode(word) : word);
    else if (last.length + word.length < width || startsBlock(word)) lines.push(`${last} ${word}`);
    else lines.push(last, word);
  }
  return lines.join('\n');
}
