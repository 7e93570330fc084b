export type * from './model/model.js';
export type { Generated, Target, TargetOptions } from './targets/target.js';
