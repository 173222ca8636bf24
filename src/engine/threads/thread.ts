import { workerData } from 'piscina';
import { loadConfig } from '../../config/load-config.ts';
import type { Connection } from '../../extract/reader/connection.ts';
import { openCopy } from '../../extract/sources/open-copy.ts';
import { unpack } from '../../support/packing.ts';
import { type ConversionContext, convertBatch, openConversionContext } from '../batches/convert-batch.ts';
import { sourceProxy } from './source-proxy.ts';
import type { Task } from './thread-pool.ts';
import type { ThreadData, ThreadSetup } from './threads.ts';

// The code of a worker thread. It lives as long as one run.

const { configFile }: ThreadData = workerData;
const config = configFile ? loadConfig(configFile) : Promise.resolve({});
// A failure is thrown with the first batch.
config.catch(() => {});

let context: Promise<ConversionContext> | undefined;
let copy: Connection['db'] | undefined;

export default async function convert(task: Task): Promise<void> {
  const { source: facts, port, job, outbox } = task;
  if (facts.file) copy ??= openCopy(facts.file).db;
  const source = { ...facts, db: copy ?? sourceProxy(port, facts.dialect), close: async () => {} };
  context ??= setUp(unpack(task.setup), source);
  await convertBatch(await context, source, job, outbox);
}

async function setUp({ setup, indexPath }: ThreadSetup, source: Connection): Promise<ConversionContext> {
  return openConversionContext(setup, await config, indexPath, source);
}
