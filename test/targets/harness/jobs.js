import { idJobs } from './jobs/ids.js';
import { inferredJobs } from './jobs/inferred.js';
import { nameJobs } from './jobs/names.js';
import { openJobs } from './jobs/open.js';
import { recordJobs } from './jobs/records.js';
import { structureJobs } from './jobs/structure.js';
import { unionJobs } from './jobs/unions.js';
import { valueJobs } from './jobs/values.js';
import { wireFormJobs } from './jobs/wire-forms.js';

const strictly = (job) => ({ ...job, name: `${job.name}, strict`, options: { ...job.options, strict: true } });

/** The table that every target is taken through. */
export async function allJobs() {
  const handBuilt = [
    ...valueJobs,
    ...wireFormJobs,
    ...recordJobs,
    ...unionJobs,
    ...structureJobs,
    ...idJobs,
    ...nameJobs,
  ];
  const hasUnknownKeys = (job) => job.accepts.some((entry) => entry.unknown !== undefined);
  return [...handBuilt, ...handBuilt.filter(hasUnknownKeys).map(strictly), ...openJobs, ...(await inferredJobs())];
}
