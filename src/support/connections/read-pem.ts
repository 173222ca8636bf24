import { readFileSync } from 'node:fs';
import { EtlError } from '../errors.ts';

export function readPem(name: string, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch {
    throw new EtlError(`The ${name} file ${path} cannot be read: check its path.`);
  }
}
