import type { GenerateOptions } from '../guidance/generate-options.js';
import type { Model } from '../model/model.js';

/** A language to generate: a plain function from a model to text. */
export type Target = {
  /** The name in `--to`, and the key under a custom type's `types`. */
  name: string;
  generate: (model: Model, options: TargetOptions) => Generated;
};

export type BuiltInTarget = Target & {
  /** The code of one declaration, exactly as `generate` writes it. The explorer shows it. */
  preview: (model: Model, declaration: string, options: TargetOptions) => string;
};

export type TargetOptions = GenerateOptions & {
  /** Write one file for each `module` that the declarations name. */
  splitModules?: boolean;
  /** Elm: the user's module that already declares the types, to import in place of copies. */
  typesFrom?: string;
};

export type Generated = {
  /** The main file first. Paths are relative to the output folder and use `/`. */
  files: { path: string; text: string }[];
  /** What the language cannot express exactly. */
  warnings: string[];
};
