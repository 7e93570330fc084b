// What the command needs of the explorer, which is bundled apart so that batch commands never read it.

export type { CheckJob, CheckMessage } from './check-process.js';
export { exitMessage } from './exit-message.js';
export { GuidanceStore } from './guidance-store.js';
export type { Origin } from './keep-current.js';
export { Session } from './session.js';
export { pickInputs } from './start/pick-inputs.js';
export { openKeyboard } from './terminal/terminal.js';
