import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';

export const QUEUE_NAME = 'wp-etl';

/** A run listens here for as long as it lives, which is how a worker knows that a job is still wanted. */
export function channelOf(folder: string): string {
  return `${QUEUE_NAME}:${folder}`;
}

export interface RedisLink {
  bullmq: typeof BullMq;
  connection: Redis;
  /** Holds no password. */
  label: string;
  close(): void;
}

/** A worker is `patient`: it waits for as long as Redis is away, where a run gives up. */
export async function connectToRedis(url: string, { patient }: { patient: boolean }): Promise<RedisLink> {
  if (!/^rediss?:\/\//i.test(url) || !URL.canParse(url))
    throw new EtlError('The queue is not a valid URL: write redis://:password@host:6379/0.');
  const { protocol, host, pathname } = new URL(url);
  const label = `${protocol}//${host}${pathname}`;
  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch((error) => {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new EtlError('A queue needs two more packages: run npm install bullmq ioredis.');
  });

  const connection = new Redis(url, { lazyConnect: true, ...(patient && { maxRetriesPerRequest: null }) });
  let refusal: unknown;
  connection.on('error', (error) => {
    refusal ??= error;
  });
  await connection.connect().catch((error) => {
    refusal ??= error;
  });
  if (refusal) {
    connection.disconnect();
    throw new EtlError(
      `Redis at ${label} cannot be used (${messageOf(refusal)}): check --queue, and that it is running.`,
    );
  }
  return { bullmq, connection, label, close: () => connection.disconnect() };
}
