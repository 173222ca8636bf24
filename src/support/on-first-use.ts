import { createRequire } from 'node:module';
import { once } from './once.ts';

/** Gives the function that loads a package, for one that is slow to load and that most runs do not need. */
export function onFirstUse<Exports>(name: string): () => Exports {
  return once(() => createRequire(import.meta.url)(name));
}
