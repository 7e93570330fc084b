import type { annotationKeys, declarationKeys, outputKeys, sourceKeys } from './keys.js';
import type { ObjectOf } from './rules.js';
import type { Step } from './step.js';

export type { Step };

/** A guidance file, read and checked. */
export type Guidance = Source & {
  /** As given by the user; left out when there is no file. */
  file?: string;
  outputs?: Output[];
  /** In the file's order. */
  nodes: GuidanceNode[];
  declarations?: NamedAnnotation[];
};

/** Where the samples are. In a guidance file, `samples` is relative to it. */
export type Source = ObjectOf<typeof sourceKeys>;

export const noGuidance: Guidance = { nodes: [] };

export type GuidanceNode = {
  /** As written. */
  path: string;
  steps: Step[];
  annotation: Annotation;
  /** Where the path stands in the file, from 1. */
  line?: number;
};

/** `out` is relative to the file. */
export type Output = ObjectOf<typeof outputKeys> & { to: string; out: string };

/** What guidance says of one path. */
export type Annotation = ObjectOf<typeof annotationKeys>;

/** One entry of `declarations`. `name` is that of a type, or of a type and its member, as in `Pet.name`. */
export type NamedAnnotation = { name: string; annotation: DeclarationAnnotation; line?: number };

export type DeclarationAnnotation = ObjectOf<typeof declarationKeys>;
