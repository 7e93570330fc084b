// What the command needs of the explorer, which is bundled apart so that batch commands never read it.

export { exitMessage } from './exit-message.js';
export { GuidanceStore } from './guidance-store.js';
export { Session } from './session.js';
export { openKeyboard } from './terminal/terminal.js';
