// What the command needs of the explorer, which is bundled apart so that batch commands never read it.
export { GuidanceStore } from './engine/guidance-store.js';
export { farewell } from './farewell.js';
export { Session } from './session.js';
export { openKeyboard } from './terminal/terminal.js';
