import path from 'node:path';
import { contextOf } from '../../../src/targets/python/context.js';
import { condaTool, roundTrip, runTool } from '../../support/compilers.js';
import { writeFiles } from '../../support/files.js';

const main = String.raw`import importlib, sys

module = importlib.import_module(sys.argv[1])
decode, encode = (getattr(module, f"{role}_{sys.argv[2]}") for role in ("decode", "encode"))
for line in sys.stdin.buffer:
    try:
        value = decode(line)
    except ValueError as error:
        answer = "-" + str(error).replace("\n", " ")
    else:
        answer = "+" + encode(value)
    sys.stdout.buffer.write(answer.encode() + b"\n")
`;

/** What ruff and mypy say, as lines that each start with a file's path. */
async function lint(packages, cwd) {
  const runs = [
    await runTool(
      condaTool('ruff'),
      ['check', '--isolated', '--target-version=py312', '--output-format=concise', ...packages],
      { cwd },
    ),
    await runTool(condaTool('mypy'), ['--strict', '--no-error-summary', ...packages], { cwd }),
  ];
  return runs.flatMap(({ ok, output }) => {
    const complaints = output.split('\n').filter((line) => /^job\d+\//.test(line));
    if (!ok && complaints.length === 0) throw new Error(output);
    return complaints;
  });
}

export default {
  target: 'python',
  suite: 'targets',
  async run(builds, folder) {
    const packageOf = ({ options }) => options.module.toLowerCase();
    writeFiles(folder, [{ path: 'main.py', text: main }]);
    for (const build of builds) {
      writeFiles(path.join(folder, packageOf(build)), [...build.files, { path: '__init__.py', text: '' }]);
    }
    const complaints = await lint(builds.map(packageOf), folder);
    return builds.map((build) => {
      const own = complaints.filter((line) => line.startsWith(`${packageOf(build)}/`));
      if (own.length > 0) return { failure: own.slice(0, 5).join('\n') };
      const module = `${packageOf(build)}.${path.basename(build.files[0].path, '.py')}`;
      const root = contextOf(build.model).functionName(build.model.root);
      return roundTrip(
        condaTool('python3'),
        ['-W', 'error', path.join(folder, 'main.py'), module, root],
        build,
        folder,
      );
    });
  },
};
