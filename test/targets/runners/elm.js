import { runBuilds } from '../../support/elm-builds.js';

const runner = (label, options) => ({ target: 'elm', suite: 'main', label, options, run: runBuilds });

export default [
  runner('elm', {}),
  runner('elm --style pipeline --tests', { style: 'pipeline', tests: true }),
  runner('elm --style codec', { style: 'codec' }),
];
