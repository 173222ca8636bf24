import { loadConfig } from '../../config/load-config.ts';
import type { Connection } from '../../extract/reader/connection.ts';
import { openCopy } from '../../extract/sources/open-copy.ts';
import { pack, unpack } from '../../support/packing.ts';
import { type Converting, convertBatch, joinConverting } from '../batches/convert-batch.ts';
import { borrowSource } from './source-proxy.ts';
import type { Task } from './thread-pool.ts';
import type { ThreadSetup } from './threads.ts';

// The code of a worker thread. It lives as long as one run.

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
