import Ajv7 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import { ajvWith } from '../../support/ajv.js';

function validate({ files, inputs, options }) {
  const complain = (message) => {
    throw new Error(message);
  };
  const Ajv = options.draft === '7' ? Ajv7 : Ajv2020;
  const schemas = files.map(({ path, text }) => [path, JSON.parse(text)]);
  const ajv = ajvWith(Ajv, schemas, { strict: true, logger: { log: complain, warn: complain, error: complain } });
  const isValid = ajv.getSchema(files[0].path);
  return inputs.map((text) => (isValid(JSON.parse(text)) ? { text } : { error: JSON.stringify(isValid.errors) }));
}

const runner = {
  target: 'json-schema',
  suite: 'main',
  validatesOnly: true,
  async run(builds) {
    return builds.map((build) => {
      try {
        return { outcomes: validate(build) };
      } catch (error) {
        return { failure: error.message };
      }
    });
  },
};

export default [runner, { ...runner, label: 'json-schema of draft 7', options: { draft: '7' } }];
