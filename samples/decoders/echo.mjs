// Stands for a program in any language that decodes each line and encodes it again, and not quite faithfully.
import { createInterface } from 'node:readline';

for await (const line of createInterface({ input: process.stdin })) {
  const service = JSON.parse(line);
  service.version ??= '1.0';
  service.limits.requestsPerSecond = Number(service.limits.requestsPerSecond);
  for (const shape of Object.values(service.shapes)) delete shape.flattened;
  console.log(JSON.stringify(service));
}
