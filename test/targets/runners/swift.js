import os from 'node:os';
import path from 'node:path';
import { roundTrip, runTool } from '../../support/compilers.js';
import { writeFiles } from '../../support/files.js';

const rootOf = ({ files }) => /^(?:indirect )?(?:struct|enum|typealias) ([^\s:<]+)/m.exec(files[0].text)[1];

const main = (root) => String.raw`import Foundation

while let line = readLine() {
    do {
        let value = try JSONDecoder().decode(${root}.self, from: Data(line.utf8))
        print("+" + String(decoding: try! JSONEncoder().encode(value), as: UTF8.self))
    } catch {
        print("-" + "\(error)".unicodeScalars.map { $0 == "\n" ? " " : String($0) }.joined())
    }
}
`;

const flags = ['-swift-version', '6', '-warnings-as-errors', '-Onone', '-wmo', '-module-name', 'Generated'];

/** A module has one namespace, so each build is a program of its own. */
async function runBuild(build, folder) {
  const files = [...build.files, { path: 'main.swift', text: main(rootOf(build)) }];
  writeFiles(folder, files);
  const { ok, output } = await runTool('swiftc', [...flags, '-o', 'main', ...files.map((file) => file.path)], {
    cwd: folder,
  });
  return ok ? roundTrip(path.join(folder, 'main'), [], build, folder) : { failure: output.slice(0, 4000) };
}

export default {
  target: 'swift',
  suite: 'targets',
  async run(builds, folder) {
    const results = [];
    const waiting = builds.entries();
    const work = async () => {
      for (const [index, build] of waiting)
        results[index] = await runBuild(build, path.join(folder, build.options.module));
    };
    await Promise.all(Array.from({ length: os.availableParallelism() }, work));
    return results;
  },
};
