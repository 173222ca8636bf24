import { loadConfig } from '../config/load-config.ts';
import type { Connection } from '../reader/connection.ts';
import { pack, unpack } from '../runner/packing.ts';
import { openCopy } from '../sources/open-copy.ts';
import { borrowSource } from '../threads/lent-source.ts';
import type { Task } from '../threads/thread-pool.ts';
import { type Converting, convertBatch, joinConverting, type Recipe } from './converter.ts';

// The code of a worker thread. It lives as long as one run.

export interface ThreadSetup {
  recipe: Recipe;
  indexPath: string;
  /** Where the user's functions are, if there are any. */
  configFile: string | undefined;
}

let converting: Promise<Converting> | undefined;
let copy: Connection['db'] | undefined;

export default async function convert(task: Task): Promise<Uint8Array> {
  const { setup, source: facts, port, job, unless } = task;
  if (facts.file) copy ??= openCopy(facts.file).db;
  const source = { ...facts, db: copy ?? borrowSource(port, facts.dialect), close: async () => {} };
  converting ??= setUp(unpack(setup), source);
  return pack(await convertBatch(await converting, source, job, unless));
}

async function setUp({ recipe, indexPath, configFile }: ThreadSetup, source: Connection): Promise<Converting> {
  return joinConverting(recipe, configFile ? await loadConfig(configFile) : {}, indexPath, source);
}
