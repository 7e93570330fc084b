import fs from 'node:fs';
import loadWabt from 'wabt';

/** A `.wat` file as a JavaScript module whose default export is its WebAssembly, for the bundler and the tests. */
export async function assemble(file) {
  const module = (await loadWabt()).parseWat(file, fs.readFileSync(file, 'utf8'), { simd: true });
  module.validate();
  return `export default new Uint8Array([${module.toBinary({}).buffer}]);`;
}
