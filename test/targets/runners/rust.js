import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { rust } from '../../../src/targets/rust/target.js';
import { compileTogether, roundTrip, runTool } from '../../support/compilers.js';
import { writeFiles } from '../../support/files.js';

const cache = path.join(os.homedir(), '.cache', 'shapescope-cargo');
const debianCrates = '/usr/share/cargo/registry';

/** Debian's own copies of the crates, where it has them, need no network. */
const cargoConfig = fs.existsSync(debianCrates)
  ? `[source.crates-io]\nreplace-with = "debian"\n[source.debian]\ndirectory = "${debianCrates}"\n`
  : '';

/** The dependencies are just those that the generated header asks for. */
const dependenciesOf = ({ files }) => /```toml\n(.*?)\/\/! ```/s.exec(files[0].text)[1].replaceAll('//! ', '');

const manifest = (name, dependencies) => `[package]
name = "${name}"
version = "0.0.0"
edition = "2021"

[profile.dev]
debug = false
incremental = false

${dependencies}serde_path_to_error = "0.1"
`;

const moduleOf = ({ options }) => options.module.toLowerCase();
const rootOf = ({ files }) => /^pub (?:struct|enum|type) ([^\s(<]+)/m.exec(files[0].text)[1];
const pathsOf = (build) => filesOf(build).map((file) => `src/${build.options.module}/${file.path}`);
const typesPath = (build) => pathsOf(build)[build.files.length];

/** The generated files, and after them those of `--types-only`, which only have to compile. */
function filesOf({ model, options, files }) {
  const types = rust.generate(model, { ...options, typesOnly: true }).files;
  return [...files, ...types.map((file) => ({ ...file, path: `types_only/${file.path}` }))];
}

const library = (builds) => `#![deny(warnings)]
${builds.map((build) => `#[path = "../${pathsOf(build)[0]}"]\npub mod ${moduleOf(build)};`).join('\n')}
${builds.map((build) => `#[path = "../${typesPath(build)}"]\npub mod ${moduleOf(build)}_types;`).join('\n')}

/// Stands for a user's own encoder.
pub fn shout<S: serde::Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&text.to_uppercase())
}

fn answer<T: serde::Serialize + serde::de::DeserializeOwned>(line: &str) -> String {
    match serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(line)) {
        Ok(value) => format!("+{}", serde_json::to_string(&value).unwrap()),
        Err(error) => format!("-{error}").replace('\\n', " "),
    }
}

pub fn run(job: &str) {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        println!("{}", match job {
${builds.map((build) => `            "${moduleOf(build)}" => answer::<${moduleOf(build)}::${rootOf(build)}>(&line),`).join('\n')}
            _ => unreachable!(),
        });
    }
}
`;

/** One crate for all the builds that have the same dependencies. */
async function runCrate(builds, folder, name, dependencies) {
  writeFiles(folder, [
    { path: 'Cargo.toml', text: manifest(name, dependencies) },
    { path: '.cargo/config.toml', text: cargoConfig },
    { path: 'src/main.rs', text: `fn main() { ${name}::run(&std::env::args().nth(1).unwrap()) }` },
  ]);
  for (const build of builds) writeFiles(path.join(folder, 'src', build.options.module), filesOf(build));

  const cargo = (...args) => runTool('cargo', [...args, '--quiet', '--target-dir', cache], { cwd: folder });
  try {
    const failures = await compileTogether(builds, async (left) => {
      writeFiles(folder, [{ path: 'src/lib.rs', text: library(left) }]);
      const { ok, output } = await cargo('build');
      if (!ok) return output.split(/\n(?=error)/);
      const differences = [];
      for (const edition of ['2021', '2024']) {
        const check = await runTool(
          'rustfmt',
          ['--check', '--color=never', '--edition', edition, ...left.flatMap(pathsOf)],
          {
            cwd: folder,
          },
        );
        if (!check.ok) differences.push(...check.output.split(/\n(?=Diff in|error)/));
      }
      return differences;
    });
    const program = path.join(cache, 'debug', name);
    return builds.map((build) =>
      failures.has(build) ? { failure: failures.get(build) } : roundTrip(program, [moduleOf(build)], build, folder),
    );
  } finally {
    await cargo('clean', '--package', name);
  }
}

const runnerWith = (dependenciesFor) => ({
  target: 'rust',
  suite: 'targets',
  async run(builds, folder) {
    const results = new Map();
    for (const [index, dependencies] of [...new Set(builds.map(dependenciesFor))].entries()) {
      const group = builds.filter((build) => dependenciesFor(build) === dependencies);
      // Runs share the cache, so each crate has a name of its own there.
      const name = `jobs_${process.pid}_${index}`;
      const outcomes = await runCrate(group, path.join(folder, name), name, dependencies);
      for (const [at, build] of group.entries()) results.set(build, outcomes[at]);
    }
    return builds.map((build) => results.get(build));
  },
});

export default runnerWith(dependenciesOf);

/** As when another crate of the build turns this feature on. */
export const withArbitraryPrecision = {
  ...runnerWith((build) =>
    dependenciesOf(build).replace('["float_roundtrip"]', '["arbitrary_precision", "float_roundtrip"]'),
  ),
  label: 'rust with arbitrary_precision',
};
