import type { CommandModule } from 'yargs';
import { nameOption, type SampleArguments, textOption, withSamples } from '../options.js';
import { print } from '../terminal.js';

export const guidanceCommand: CommandModule<object, SampleArguments & { out?: string }> = {
  command: 'guidance [samples..]',
  describe: 'Print guidance that pins every decision',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .option('out', {
        ...textOption,
        alias: 'o',
        describe: 'The file to write',
        defaultDescription: 'standard output',
      })
      .example('$0 guidance data/ -o pinned.shapescope.json', "Keep today's types and names as samples are added"),
  async handler(args) {
    const { findInputs, filesRead } = await import('../inputs.js');
    const { loadAnalysis } = await import('../load.js');
    const { pinGuidance } = await import('../../infer/pin.js');
    const { formatGuidance } = await import('../../guidance/format.js');
    const { movedTo } = await import('../../guidance/source.js');
    const { protectInputs, writeFile } = await import('../../targets/write.js');
    const inputs = await findInputs(args);
    const pinned = pinGuidance((await loadAnalysis(inputs, args.name)).analysis, inputs.guidance);
    const { out = '-' } = args;
    if (out === '-') return print(formatGuidance(pinned));
    protectInputs([{ path: out }], filesRead(inputs));
    writeFile(out, formatGuidance(movedTo(out, pinned)));
  },
};
