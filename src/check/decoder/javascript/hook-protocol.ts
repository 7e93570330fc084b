// What the loader and its module hooks agree on.

/** The URLs of the files that `--decoder` and `--encoder` name. */
export type HookData = { named: string[] };

/** Those files get one more export: a function that evaluates code in their scope, where unexported names are. */
export const scopeExport = 'shapescopeEvaluate';
