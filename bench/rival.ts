// The program that wp-etl is measured against.
import { execFile } from 'node:child_process';
import { appendFileSync, createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createGunzip } from 'node:zlib';
import { type Figures, measure, scratchFolder } from './support.ts';

export const RIVAL = { name: 'wordpress-export-to-markdown', version: '2.2.2' };

/** Takes an empty folder to write to. */
export type Yardstick = (out: string) => Promise<Figures>;

const run = promisify(execFile);

const NO_NETWORK = `
require('net').Socket.prototype.connect = () => {
  console.error('It tried to use the network.');
  process.exit(1);
};`;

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
