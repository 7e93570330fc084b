import path from 'node:path';
import { compileTogether, roundTrip, runTool } from '../../support/compilers.js';
import { writeFiles } from '../../support/files.js';

/** The module and the name of the root type, which is the first export of the first file. */
const rootOf = ({ files }) => /^module (\S+)\n {2}\( (\S+)/m.exec(files[0].text).slice(1);

const main = (builds) => `{-# LANGUAGE ScopedTypeVariables #-}
{-# OPTIONS_GHC -w #-}
import Data.Aeson
import qualified Data.ByteString.Lazy.Char8 as Bytes
import Data.Proxy
import System.Environment
import System.IO
${builds.map((build) => `import qualified ${rootOf(build)[0]}`).join('\n')}

answer :: forall a. (FromJSON a, ToJSON a) => Proxy a -> Bytes.ByteString -> IO ()
answer _ line = case eitherDecode line of
  Right (value :: a) -> Bytes.putStrLn (Bytes.cons '+' (encode value))
  Left message -> putStrLn ('-' : unwords (lines message))

main :: IO ()
main = do
  hSetEncoding stdout utf8
  [job] <- getArgs
  inputs <- Bytes.lines <$> Bytes.getContents
  flip mapM_ inputs $ case job of
${builds.map((build) => `    "${build.options.module}" -> answer (Proxy :: Proxy ${rootOf(build).join('.')})`).join('\n')}
`;

const flags = [
  '-Wall',
  '-Wcompat',
  '-O0',
  '-j2',
  '-v0',
  '-fkeep-going',
  '-outputdir',
  'build',
  '+RTS',
  '-A128m',
  '-RTS',
];

export default {
  target: 'haskell',
  suite: 'targets',
  async run(builds, folder) {
    writeFiles(
      folder,
      builds.flatMap(({ files }) => files),
    );
    const failures = await compileTogether(builds, async (left) => {
      writeFiles(folder, [{ path: 'Main.hs', text: main(left) }]);
      const modules = left.flatMap(({ files }) => files.map((file) => file.path));
      const { ok, output } = await runTool('ghc', [...flags, '-o', 'main', 'Main.hs', ...modules], { cwd: folder });
      return ok && output === '' ? [] : output.trim().split(/\n(?=\S+\.hs:)/);
    });
    return builds.map((build) =>
      failures.has(build)
        ? { failure: failures.get(build) }
        : roundTrip(path.join(folder, 'main'), [build.options.module], build, folder),
    );
  },
};
