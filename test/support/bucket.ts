import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { S3 } from '@aws-sdk/client-s3';
import { onTestFinished } from 'vitest';
import { folder } from './run.ts';

const S3RVER = new URL('../../node_modules/s3rver/bin/s3rver.js', import.meta.url).pathname;
const KEY = 'S3RVER';

/** Every use of the SDK in a test has these, so that it asks nobody but the test's own server. */
export const bucketEnv = (endpoint) => ({
  AWS_ENDPOINT_URL: endpoint,
  AWS_ACCESS_KEY_ID: KEY,
  AWS_SECRET_ACCESS_KEY: KEY,
  AWS_EC2_METADATA_DISABLED: 'true',
});

/** Starts the S3 emulator. The caller stops it. */
export async function startEmulator() {
  const args = ['--openssl-legacy-provider', S3RVER, '-d', folder(), '-a', '127.0.0.1', '-p', '0', '--silent'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const port = await new Promise((resolve, reject) => {
    child.on('exit', () => reject(new Error('s3rver did not start')));
    child.stdout.on('data', (text) => /:\d+/.test(text) && resolve(/:(\d+)/.exec(text)[1]));
  });
  return { port, stop: () => void child.kill() };
}

export function refuse(response, status, code, more = '') {
  response.writeHead(status, { 'content-type': 'application/xml' });
  response.end(`<Error><Code>${code}</Code><Message>No.</Message>${more}</Error>`);
  return true;
}

let buckets = 0;

/** A new bucket, behind a proxy that notes requests. Its `intercept` answers one itself by returning true. */
export async function newBucket({ port }) {
  const Bucket = `bucket-${++buckets}`;
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const s3 = new S3({
    endpoint: `http://127.0.0.1:${port}`,
    region: 'us-east-1',
    credentials: { accessKeyId: KEY, secretAccessKey: KEY },
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
  });
  await s3.createBucket({ Bucket });
  let deletions = Promise.resolve();
  const proxy = createServer(async (incoming, response) => {
    const { method, url: path, headers } = incoming;
    const body = await buffer(incoming).catch(() => undefined);
    bucket.requests.push(`${method} ${path}`);
    if (bucket.intercept?.(`${method} ${path}`, response)) return;
    // The emulator trips over two deletions that empty the same folder.
    if (method === 'DELETE') {
      const earlier = deletions;
      deletions = once(response, 'close');
      await earlier;
    }
    const outgoing = request({ host: '127.0.0.1', port, method, path, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    outgoing.on('error', () => response.destroy()).end(body);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => {
    s3.destroy();
    proxy.close().closeAllConnections();
  });
  const bucket = {
    name: Bucket,
    env: bucketEnv(`http://127.0.0.1:${proxy.address().port}`),
    requests: [],
    intercept: undefined,
    keys: async () => ((await s3.listObjectsV2({ Bucket })).Contents ?? []).map(({ Key }) => Key).sort(),
    put: (Key, Body, Metadata = undefined) => s3.putObject({ Bucket, Key, Body, Metadata }),
    remove: (Key) => s3.deleteObject({ Bucket, Key }),
    async get(Key) {
      const { Body, ContentType, Metadata } = await s3.getObject({ Bucket, Key });
      return { body: Buffer.from(await Body.transformToByteArray()), type: ContentType, metadata: Metadata };
    },
    /** The requests for objects since the last call, counted by method. */
    counts() {
      const counts = {};
      for (const line of bucket.requests.splice(0).filter((line) => !/list-type|wp-etl-check/.test(line)))
        counts[line.split(' ')[0]] = (counts[line.split(' ')[0]] ?? 0) + 1;
      return counts;
    },
  };
  return bucket;
}
