/** Takes the first wish that is free, or else the last one with a number. */
export function takeName(wishes: string[], taken: Set<string>): string {
  let name = wishes.find((wish) => !taken.has(wish));
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${wishes.at(-1)}${number}`;
  taken.add(name);
  return name;
}

/** The wish, with as many underscores after it as make it free. */
export function freeName(wish: string, taken: { has: (name: string) => boolean }): string {
  return taken.has(wish) ? freeName(`${wish}_`, taken) : wish;
}
