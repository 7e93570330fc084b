import type { Model } from '../../model/model.js';
import type { TargetOptions } from '../target.js';
import { type Module, splitByModule } from './modules.js';

/** The modules to write, the root's first: just one, unless the options ask to split them. */
export function modulesOf(model: Model, options: TargetOptions, cycles: 'allowed' | 'merged'): Module[] {
  const name = options.module ?? model.root;
  if (options.splitModules) return splitByModule(model, name, cycles);
  return [{ name, declarations: model.declarations, imports: [] }];
}
