// Neither of these is a package, so each test runs only if a variable names a checkout.
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseJson } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { openModel } from '../../src/model/open.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { readDeclarations, readSourceText } from '../../src/sources/read.js';
import { roundTripFaults, runModels } from './support.js';

const { JSON_SCHEMA_TEST_SUITE: suite, SCHEMASTORE: store } = process.env;

const filesIn = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));
const valueIn = (file) =>
  /\.ya?ml$/.test(file) ? parseYaml(readSourceText(file).text, { merge: true }) : parseJson(readSourceText(file).text);

test.skipIf(!suite).each([
  ['draft2020-12', 'https://json-schema.org/draft/2020-12/schema'],
  ['draft7', 'http://json-schema.org/draft-07/schema#'],
])('open types give back the valid instances of the test suite for %s', async (draft, $schema) => {
  const files = filesIn(path.join(suite, 'tests', draft)).filter((file) => file.endsWith('.json'));
  const jobs = files.flatMap((file) =>
    JSON.parse(fs.readFileSync(file, 'utf8')).flatMap(({ description, schema, tests }) => {
      const values = tests.filter(({ valid }) => valid).map(({ data }) => data);
      const text = JSON.stringify(typeof schema === 'object' ? { $schema, ...schema } : schema);
      try {
        const { model } = openModel(parseJsonSchema([{ file: 'root.json', text }], { open: true }).model);
        return [{ name: description, model, values }];
      } catch (error) {
        const isRemote = text.includes('//localhost:1234/') && error.message.startsWith('No file here');
        if (isRemote) return [];
        throw error;
      }
    }),
  );
  console.log(`${draft}: ${jobs.flatMap(({ values }) => values).length} instances`);
  expect(await roundTripFaults('typescript', jobs)).toEqual([]);
});

const popular =
  `appsettings appveyor azure-iot-edge-deployment-template-2.0 babelrc bamboo-spec bitrise bower buf buf.gen
  catalog-info chart chrome-manifest clangd codecov commitlintrc dependabot-2.0 drone eslintrc github-action github-funding
  github-issue-forms github-workflow global jekyll jsconfig kustomization launchsettings liquibase netlify postcssrc prettierrc
  prometheus pubspec stylelintrc travis tsconfig tslint web-manifest webextension yamllint`.split(/\s+/);

async function storeJob(name, open) {
  const { model } = await readDeclarations([path.join(store, 'src/schemas/json', `${name}.json`)], 'json-schema', {
    open,
  });
  const files = filesIn(path.join(store, 'src/test', name));
  expect(files.filter((file) => file.endsWith('.toml'))).toEqual([]);
  return { name, model: open ? openModel(model).model : model, values: files.map(valueIn) };
}

test.skipIf(!store)("open types give back the test files of forty of SchemaStore's schemas", async () => {
  const jobs = await Promise.all(popular.map((name) => storeJob(name, true)));
  console.log(`${jobs.length} schemas, ${jobs.flatMap(({ values }) => values).length} files`);
  expect(await roundTripFaults('typescript', jobs)).toEqual([]);
});

test.skipIf(!store)("plain types decode the test files of GitHub's workflow schema", async () => {
  const { model, values } = await storeJob('github-workflow', false);
  const [{ outcomes }] = await runModels('typescript', [{ model, inputs: values.map((each) => JSON.stringify(each)) }]);
  expect(outcomes.filter(({ text }) => text)).toHaveLength(values.length);
});
