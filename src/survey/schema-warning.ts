import type { Corpus } from '../corpus/corpus.js';
import type { Problem } from '../problem/problem.js';
import type { Specimen, Survey } from './specimen.js';

function schemaKind(sample: Specimen): string | undefined {
  if (sample.kind !== 'object') return undefined;
  const textAt = (key: string): string => {
    const value = sample.values[sample.keys.indexOf(key)];
    return value && 'value' in value ? String(value.value) : '';
  };
  if (/^https?:\/\/json-schema\.org\//.test(textAt('$schema'))) return 'a JSON Schema';
  const hasVersion = /^[23](\.|$)/.test(textAt('openapi') || textAt('swagger'));
  return hasVersion && sample.keys.includes('info') ? 'an OpenAPI document' : undefined;
}

/** A warning if every surveyed sample describes data, and is not data itself. */
export function schemaHint({ samples }: Survey, corpus: Corpus): Problem[] {
  const [first] = samples;
  if (!first || !samples.every(({ value }) => schemaKind(value))) return [];
  return [
    {
      title: 'A schema as a sample',
      file: corpus.files[first.at.file]?.name,
      message: `This looks like ${schemaKind(first.value)}, and the types are those of its own keywords.`,
      hint: 'For the types that it describes, use generate with --from json-schema.',
    },
  ];
}
