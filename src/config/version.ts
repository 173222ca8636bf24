import { existsSync, readFileSync } from 'node:fs';

// The built code lies one folder deeper than its source.
const manifest = ['../../package.json', '../../../package.json'].map((path) => new URL(path, import.meta.url));

export const VERSION: string = JSON.parse(readFileSync(manifest.find(existsSync) ?? '', 'utf8')).version;
