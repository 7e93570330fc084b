import type { CommandModule } from 'yargs';
import { nameOption, type SampleArguments, withSamples } from '../options.js';
import { print } from '../terminal.js';

export const guidanceCommand: CommandModule<object, SampleArguments> = {
  command: 'guidance [samples..]',
  describe: 'Print guidance that pins every decision',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .example('$0 guidance data/ > pinned.shapescope.json', "Keep today's types and names as samples are added"),
  async handler(args) {
    const { findInputs } = await import('../inputs.js');
    const { loadAnalysis } = await import('../load.js');
    const { pinGuidance } = await import('../../infer/pin.js');
    const { formatGuidance } = await import('../../guidance/format.js');
    const inputs = await findInputs(args);
    const { analysis } = await loadAnalysis(inputs, args.name);
    await print(formatGuidance(pinGuidance(analysis, inputs.guidance)));
  },
};
