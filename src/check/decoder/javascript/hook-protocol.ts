// What the loader and its module hooks agree on.
import type { MessagePort } from 'node:worker_threads';

export type HookData = {
  /** The URLs of the files that `--decoder` and `--encoder` name. */
  named: string[];
  /** Gets the path of each file of the user's that is imported. */
  imported: MessagePort;
};

/** Those files get one more export: a function that evaluates code in their scope, where unexported names are. */
export const scopeExport = 'shapescopeEvaluate';
