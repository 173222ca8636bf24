import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { program } from './servers.ts';

const MODULES = new URL('../astro/node_modules', import.meta.url).pathname;

export const hasHugo = Boolean(program('hugo'));
export const hasAstro = existsSync(join(MODULES, 'astro'));

export const missingGenerators = () => [
  ...(hasHugo ? [] : ['Hugo is not installed: apt-get install hugo.']),
  ...(hasAstro ? [] : ['Astro is not installed: npm ci --prefix test/astro --ignore-scripts.']),
];

const exec = (command, args, cwd) =>
  promisify(execFile)(command, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ASTRO_TELEMETRY_DISABLED: '1' },
  }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });

/** Each builds the project, and gives the folder of the result. */
export const BUILD = {
  async hugo(root) {
    await exec('hugo', ['--cacheDir', join(root, '.cache')], root);
    return join(root, 'public');
  },
  async astro(root, { mdx = false } = {}) {
    // A folder of its own, since Astro keeps its cache there.
    mkdirSync(join(root, 'node_modules'), { recursive: true });
    for (const name of readdirSync(MODULES).filter((name) => !name.startsWith('.')))
      if (!existsSync(join(root, 'node_modules', name)))
        symlinkSync(join(MODULES, name), join(root, 'node_modules', name));
    writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
    if (mdx)
      writeFileSync(
        join(root, 'astro.config.mjs'),
        "import mdx from '@astrojs/mdx'; export default { integrations: [mdx()] };",
      );
    await exec(process.execPath, [join(MODULES, 'astro/astro.js'), 'build'], root);
    return join(root, 'dist');
  },
};
