import { Failure, generate, infer } from 'shapescope';

try {
  const { model, warnings } = await infer(process.argv.slice(2), { name: 'Service' });
  for (const { message } of warnings) console.error(message);
  const { files } = await generate(model, 'typescript', { strict: true });
  console.log(files[0].text);
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  for (const { file, line, message } of error.problems) console.error(`${file}:${line}: ${message}`);
  process.exitCode = 2;
}
