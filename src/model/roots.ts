import type { Model } from './model.js';

/** The declarations that describe whole samples. */
export function rootsOf({ root, roots }: Model): string[] {
  return roots?.declarations ?? [root];
}

/** What a module that holds the model is called, unless its user says. */
export function modelName({ root, roots }: Model): string {
  return roots?.name ?? root;
}
