import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { VERSION } from '../../src/config/version.ts';
import { wpressOf } from '../support/archives.ts';
import { filesUnder, folder } from '../support/run.ts';
import { blocksOf } from './pages.ts';

const ROOT = resolve('.');
const UPLOADS = 'examples/sample-site/uploads';

/** What a reader has at the start: the sample site as a backup. */
export const BACKUP = {
  'site.wpress': wpressOf({
    'package.json': JSON.stringify({ Database: { Prefix: 'wp_' } }),
    'database.sql': readFileSync('examples/sample-site/dump.sql'),
    ...Object.fromEntries(filesUnder(UPLOADS).map((file) => [`uploads/${file}`, readFileSync(join(UPLOADS, file))])),
  }),
};

/** These stand in for what would use the network, a fixed port, or a database that is not the test's. */
const STAND_INS = {
  npx: `case "$1 $2" in
    'etl preview') exec node "${ROOT}/dist/src/commands/etl.js" "\${@:2}" --port 0 ;;
    etl\\ *) exec node "${ROOT}/dist/src/commands/etl.js" "\${@:2}" ;;
    *) exec "node_modules/.bin/$1" "\${@:2}" ;;
  esac`,
  npm: `case "$*" in
    'install ./wp-etl-${VERSION}.tgz') mkdir node_modules && ln -s "${ROOT}" node_modules/wp-etl ;;
    'ci --ignore-scripts') ;;
    'init -y' | start) PATH=\${PATH#*:} exec npm "$@" ;;
    *) exit 1 ;;
  esac`,
  createdb: '',
};

/** Runs a page's shell blocks and saves its files, in order. Gives what they printed, and the server that they started. */
export async function follow(page, cwd) {
  const bin = folder();
  for (const [name, script] of Object.entries(STAND_INS)) {
    writeFileSync(join(bin, name), `#!/usr/bin/env bash\n${script}\n`);
    chmodSync(join(bin, name), 0o755);
  }
  const env = { PATH: `${bin}:${process.env.PATH}`, HOME: bin, PORT: '0', npm_config_update_notifier: 'false' };
  const result = { output: '', site: undefined };

  async function shell(code) {
    const script = code.replaceAll('http://127.0.0.1:3000', result.site);
    const child = spawn('bash', ['-e', '-c', script], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    const ended = once(child, 'close');
    const isServer = /(?:etl preview|npm start)\n$/.test(code);
    onTestFinished(async () => {
      if (child.exitCode === null) process.kill(-child.pid);
      await ended;
    });
    const serving = new Promise((resolve) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => {
          result.output += text;
          result.site ??= isServer ? /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(result.output)?.[0] : undefined;
          if (isServer && result.site) resolve([0]);
        });
    });
    const [status] = await Promise.race([ended, serving]);
    if (status !== 0) throw new Error(`${page}: this exited with ${status}:\n${code}\n${result.output}`);
  }

  for (const { language, code, file } of blocksOf(page)) {
    if (language === 'sh') await shell(code);
    if (!file) continue;
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), language === 'php' ? `<?php\n${code}` : code);
  }
  return result;
}
