import Ajv from 'ajv/dist/2020.js';

function validate({ files, inputs }) {
  const complain = (message) => {
    throw new Error(message);
  };
  const ajv = new Ajv({ strict: true, logger: { log: complain, warn: complain, error: complain } });
  for (const { path, text } of files) ajv.addSchema(JSON.parse(text), path);
  const isValid = ajv.getSchema(files[0].path);
  return inputs.map((text) => (isValid(JSON.parse(text)) ? { text } : { error: JSON.stringify(isValid.errors) }));
}

export default {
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
