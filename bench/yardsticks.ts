// The programs that wp-etl is measured against.
import { execFile } from 'node:child_process';
import { appendFileSync, createReadStream, createWriteStream, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createGunzip } from 'node:zlib';
import { type Figures, measure, scratchFolder } from './support.ts';

export const RIVAL = { name: 'wordpress-export-to-markdown', version: '2.2.2' };

/** Takes an empty folder to write to. */
export type Yardstick = (out: string) => Promise<Figures>;

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const run = promisify(execFile);

const NO_NETWORK = `
require('net').Socket.prototype.connect = () => {
  console.error('It tried to use the network.');
  process.exit(1);
};`;

/** Compiled beforehand, so that it starts as fast as the built command does. */
export async function prepareFloor(url: string): Promise<Yardstick> {
  const folder = scratchFolder();
  const options = ['--ignoreConfig', '--noCheck', '--target', 'es2023', '--module', 'esnext', '--outDir', folder];
  await run('npx', ['--no-install', 'tsc', 'bench/floor.ts', ...options], { cwd: ROOT });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return (out) => measure(join(folder, 'floor.js'), [url, join(out, 'floor.sqlite')]);
}

/** Installed outside the project, of which it is no dependency. Gives the reason instead, if that fails. */
export async function prepareRival(exportFile: string): Promise<Yardstick | string> {
  const folder = scratchFolder();
  const install = ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'];
  try {
    await run('npm', [...install, `${RIVAL.name}@${RIVAL.version}`], { cwd: folder, timeout: 120_000 });
  } catch {
    return `npm could not install ${RIVAL.name} ${RIVAL.version}`;
  }
  const home = join(folder, 'node_modules', RIVAL.name);
  // It pauses between files, and has no flag for that.
  appendFileSync(join(home, 'src/settings.js'), `\nexports.markdown_file_write_delay = 0;${NO_NETWORK}`);

  const input = exportFile.endsWith('.gz') ? join(folder, 'export.xml') : exportFile;
  if (input !== exportFile) await pipeline(createReadStream(exportFile), createGunzip(), createWriteStream(input));
  const flags = [
    '--wizard=false',
    '--save-attached-images=false',
    '--save-scraped-images=false',
    '--include-other-types=true',
  ];
  return async (out) => {
    const result = await measure(join(home, 'index.js'), [...flags, `--input=${input}`, `--output=${out}`]);
    // Its exit code is 0 whatever happens.
    if (!result.stdout.includes('Done, got them all!'))
      throw new Error(
        `${RIVAL.name} did not convert every post: leave it out with --only.\n${result.stdout.slice(-500)}`,
      );
    return result;
  };
}
