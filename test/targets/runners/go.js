import path from 'node:path';
import { compileTogether, condaTool, roundTrip, runTool } from '../../support/compilers.js';
import { writeFiles } from '../../support/files.js';

const packageOf = ({ options }) => options.module;

function entryOf(build) {
  const [, root] = /^func Decode([^(]+)\(/m.exec(build.files[0].text);
  const name = packageOf(build);
  return `"${name}": func(line []byte) ([]byte, error) { return echo(line, ${name}.Decode${root}, ${name}.Encode${root}) },`;
}

const main = (builds) => String.raw`package main

import (
  "bufio"
  "encoding/json"
  "os"
  "strings"
  "time"
  ${builds.map((build) => `${packageOf(build)} "jobs/${packageOf(build)}"`).join('\n')}
)

// A type with methods of its own goes through encoding/json, as it would in a user's program.
func echo[T any](line []byte, decode func([]byte) (T, error), encode func(T) ([]byte, error)) ([]byte, error) {
  value, err := decode(line)
  if _, isTime := any(value).(time.Time); !isTime && err == nil {
    if _, ok := any(&value).(json.Unmarshaler); ok {
      encode = func(value T) ([]byte, error) { return json.Marshal(value) }
      err = json.Unmarshal(line, &value)
    }
  }
  if err != nil {
    return nil, err
  }
  text, err := encode(value)
  if err != nil {
    panic(err)
  }
  return text, nil
}

var jobs = map[string]func([]byte) ([]byte, error){
  ${builds.map(entryOf).join('\n')}
}

func main() {
  lines := bufio.NewScanner(os.Stdin)
  lines.Buffer(nil, 1<<30)
  for lines.Scan() {
    if text, err := jobs[os.Args[1]](lines.Bytes()); err != nil {
      os.Stdout.WriteString("-" + strings.ReplaceAll(err.Error(), "\n", " ") + "\n")
    } else {
      os.Stdout.WriteString("+" + string(text) + "\n")
    }
  }
}
`;

async function compile(builds, cwd) {
  writeFiles(cwd, [{ path: 'main.go', text: main(builds) }]);
  const folders = builds.map((build) => `./${packageOf(build)}`);
  const env = { ...process.env, CGO_ENABLED: '0', GOTOOLCHAIN: 'local', GOPROXY: 'off' };
  const steps = [
    ['gofmt', ['-l', ...folders]],
    ['go', ['build', '-gcflags=-N -l', '-buildvcs=false', '-o', 'main', '.']],
    ['go', ['vet', ...folders]],
  ];
  for (const [tool, args] of steps) {
    const { ok, output } = await runTool(condaTool(tool), args, { cwd, env });
    const complaints = output.split('\n').filter((line) => line !== '' && !line.startsWith('#'));
    if (!ok || complaints.length > 0)
      return [...complaints.map((line) => `${line} (${tool} ${args[0]})`), 'It failed.'];
  }
  return [];
}

export default {
  target: 'go',
  suite: 'targets',
  async run(builds, folder) {
    writeFiles(folder, [{ path: 'go.mod', text: 'module jobs\n\ngo 1.24\n' }]);
    for (const build of builds) writeFiles(path.join(folder, packageOf(build)), build.files);
    const failures = await compileTogether(builds, (left) => compile(left, folder));
    return builds.map((build) =>
      failures.has(build)
        ? { failure: failures.get(build) }
        : roundTrip(path.join(folder, 'main'), [packageOf(build)], build, folder),
    );
  },
};
