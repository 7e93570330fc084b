import { test } from 'vitest';
import { corpusFolder, corpusNames } from '../../bench/corpora.js';
import { findCorpus } from '../../src/corpus/find.js';
import { expectNumbersToLeadToSamples } from './support/numbers.js';

test.each(corpusNames)('the numbers of %s are those of the samples found', async (name) => {
  await expectNumbersToLeadToSamples(await findCorpus([await corpusFolder(name)]), {}, 12);
});
