import type { Location } from '../corpus/corpus.js';

/** What was expected and not found, or what limit was passed. */
export type Cause =
  | 'value'
  | 'key'
  | 'colon'
  | 'after-member'
  | 'after-item'
  | 'after-document'
  | 'control'
  | 'escape'
  | 'number'
  | 'open-comment'
  | 'cut-short'
  | 'cut-line'
  | 'empty'
  | 'binary'
  | 'depth'
  | 'long-key'
  | 'long-value'
  | 'long-sample'
  | 'duplicate'
  | 'not-in-string'
  | 'unreadable';

/** Why a document is bad. It is cheap to make; `describeFaults` reads the file again to word it. */
export type Fault = { at: Location; cause: Cause; detail?: string };
