// Joins the source into a few files. Node takes a third of a second to load its 700 modules one by one, and does so again
// in each thread. The dependencies stay apart, and `tsc` adds the types.
import { chmodSync, readFileSync } from 'node:fs';
import { build } from 'rolldown';

/** The command, the code of its threads, and the package's exports. Each keeps its path. */
const ENTRIES = [
  'src/commands/etl',
  'src/engine/threads/thread',
  'src/index',
  'src/plugin-kit',
  'src/passwords/index',
  'redirects/app/index',
];

const { name, dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = [name, ...Object.keys({ ...dependencies, ...peerDependencies })];

await build({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, `./${entry}.ts`])),
  platform: 'node',
  external: (id) => packages.some((one) => id === one || id.startsWith(`${one}/`)),
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'chunks/[name].js', minifyInternalExports: false },
});
// For a project that links to this folder.
chmodSync('dist/src/commands/etl.js', 0o755);
