import type { Argv } from 'yargs';

type Internals = { getInternalMethods?(): { getUsageInstance(): { cacheHelpMessage(): void } } };

/**
 * As it starts a command, yargs lays out all of that command's help, in case the handler later fails and help is to be
 * shown. Ours never show it, and yargs has no setting to skip the work. `--help` does not use that copy.
 */
export function withLazyHelp(parser: Argv & Internals): Argv {
  const usage = parser.getInternalMethods?.().getUsageInstance();
  if (usage) usage.cacheHelpMessage = () => {};
  return parser;
}
