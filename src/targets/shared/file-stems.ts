import { wordsOf } from '../../model/words.js';

/** A distinct file name, with no extension, for each module: `Aws.Service` gives `aws-service`. */
export function fileStems(modules: string[]): string[] {
  const taken = new Set<string>();
  return modules.map((module) => {
    const plain = wordsOf(module).join('-');
    let stem = plain;
    for (let number = 2; taken.has(stem); number++) stem = `${plain}-${number}`;
    taken.add(stem);
    return stem;
  });
}
