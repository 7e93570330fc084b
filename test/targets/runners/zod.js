import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { contextOf } from '../../../src/targets/zod/context.js';
import { compileTypeScript } from '../../support/typescript.js';

const require = createRequire(import.meta.url);

function outcomesOf({ model, options, files, inputs }, folder) {
  const exported = require(path.join(folder, options.module, files[0].path.replace(/ts$/, 'js')));
  const schema = exported[contextOf(model).schemaName(model.root)];
  return inputs.map((text) => {
    try {
      const { data, error } = schema.safeParse(JSON.parse(text));
      return error ? { error: error.message } : { text: JSON.stringify(schema.encode(data)) };
    } catch (error) {
      return { crash: error.stack };
    }
  });
}

export default {
  target: 'zod',
  suite: 'main',
  async run(builds, folder) {
    fs.mkdirSync(path.join(folder, 'node_modules'));
    fs.symlinkSync(path.dirname(require.resolve('zod/package.json')), path.join(folder, 'node_modules', 'zod'));
    const files = builds.flatMap(({ files, options }) =>
      files.map((file) => ({ ...file, path: `${options.module}/${file.path}` })),
    );
    const complaints = compileTypeScript(files, folder, { skipLibCheck: true });
    const general = complaints.filter((complaint) => !/^Job\d+\//.test(complaint));
    if (general.length > 0) throw new Error(general.join('\n'));
    return builds.map((build) => {
      const own = complaints.filter((complaint) => complaint.startsWith(`${build.options.module}/`));
      return own.length > 0 ? { failure: own.slice(0, 5).join('\n') } : { outcomes: outcomesOf(build, folder) };
    });
  },
};
