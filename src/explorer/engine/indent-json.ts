const tokenPattern = /"(?:[^"\\]+|\\.?)*"?|[{}[\],:]|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[^\s{}[\],:"/]+/g;

const shortLine = 44;

/**
 * Lays out JSON text, which may stop anywhere, with a member on each line. Short containers of
 * scalars stay on one. It works on the text, so numbers keep their spelling and keys their order.
 */
export function indentJson(text: string): string[] {
  const tokens = (text.match(tokenPattern) ?? []).filter((token) => !token.startsWith('/'));
  const lines: string[] = [];
  let line = '';
  let depth = 0;
  const breakLine = (): void => {
    if (line.trim()) lines.push(line);
    line = '  '.repeat(Math.max(0, depth));
  };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? '';
    if (token === '{' || token === '[') {
      const short = shortContainer(tokens, index);
      line += short ? short.map(spaced).join('') : token;
      if (short) {
        index += short.length - 1;
      } else {
        depth++;
        breakLine();
      }
    } else if (token === '}' || token === ']') {
      depth--;
      breakLine();
      line += token;
    } else if (token === ',') {
      line += token;
      breakLine();
    } else {
      line += spaced(token);
    }
  }
  breakLine();
  return lines;
}

function spaced(token: string): string {
  return token === ':' || token === ',' ? `${token} ` : token;
}

/** The tokens of the container that opens at `start`, if it is flat and short. */
function shortContainer(tokens: string[], start: number): string[] | undefined {
  let length = 0;
  for (let index = start + 1; index < tokens.length && length <= shortLine; index++) {
    const token = tokens[index] ?? '';
    if (token === '{' || token === '[') return undefined;
    if (token === '}' || token === ']') return tokens.slice(start, index + 1);
    length += spaced(token).length;
  }
  return undefined;
}
