import type { S3 } from '@aws-sdk/client-s3';
import { codeOf, EtlError } from '../../../../support/errors.ts';
import type { RequestOptions } from '../../../../support/http/request-options.ts';
import { type Connection, connectionFrom } from './connection.ts';
import { explain, isDenied, notS3, statusOf } from './failures.ts';

export type BucketOptions = Pick<RequestOptions, 'concurrency' | 'timeoutSeconds' | 'retries'>;

/** The SDK has announced that its releases of 2027 need Node 22. */
const SDK = `@aws-sdk/client-s3${Number.parseInt(process.versions.node, 10) < 22 ? '@3.1194.0' : ''}`;
const MOST_UNANSWERED = 15;

/** Sends requests to one bucket, and turns their failures into sentences. */
export class BucketClient {
  private unanswered = 0;
  private down: EtlError | undefined;

  private constructor(
    /** For requests whose failure does not matter. */
    readonly s3: S3,
    readonly bucket: string,
    private readonly connection: Connection,
  ) {}

  static async open(bucket: string, { timeoutSeconds, retries }: BucketOptions): Promise<BucketClient> {
    const connection = connectionFrom(process.env);
    const sdk = await import('@aws-sdk/client-s3').catch((error) => {
      if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
      throw new EtlError(`A bucket needs one more package: run npm install ${SDK}.`);
    });
    // On Node 20 it would print eight lines into a worker's JSON log.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const { endpoint, region, forcePathStyle } = connection;
    try {
      const s3 = new sdk.S3({
        ...(endpoint && { endpoint }),
        ...(region && { region }),
        forcePathStyle,
        maxAttempts: retries + 1,
        requestHandler: { connectionTimeout: timeoutSeconds * 1000, socketTimeout: timeoutSeconds * 1000 },
        // Not every provider knows the SDK's newer checksums, so uploads carry Content-MD5.
        requestChecksumCalculation: 'WHEN_REQUIRED',
        responseChecksumValidation: 'WHEN_REQUIRED',
      });
      return new BucketClient(s3, bucket, connection);
    } catch (error) {
      throw new EtlError(explain(error, '', bucket, connection));
    }
  }

  /** `action` is the permission that the request needs. */
  async ask<Result>(action: string, request: (s3: S3) => Promise<Result>): Promise<Result> {
    if (this.down) throw this.down;
    try {
      const result = await request(this.s3);
      this.unanswered = 0;
      return result;
    } catch (cause) {
      const error = new EtlError(explain(cause, action, this.bucket, this.connection), { cause });
      // Otherwise each of a site's files would wait for its own timeouts.
      if (statusOf(cause) === undefined && ++this.unanswered >= MOST_UNANSWERED) this.down = error;
      throw error;
    }
  }

  async check(prefix: string, access: 'read' | 'write'): Promise<void> {
    const { bucket: Bucket } = this;
    // Unlike the answer to a HEAD, that to a listing says what is wrong.
    const listing = await this.ask('s3:ListBucket', (s3) => s3.listObjectsV2({ Bucket, Prefix: prefix, MaxKeys: 1 }));
    if (listing.Name === undefined && listing.IsTruncated === undefined) throw new EtlError(notS3(this.connection));
    if (access === 'read') return;
    // Starting an upload takes the permission to write, and makes no object.
    const object = { Bucket, Key: `${prefix}wp-etl-check` };
    const started = await this.ask('s3:PutObject', (s3) =>
      s3.createMultipartUpload(object).catch((error) => (isDenied(error) ? Promise.reject(error) : undefined)),
    );
    if (started?.UploadId)
      await this.s3.abortMultipartUpload({ ...object, UploadId: started.UploadId }).catch(() => {});
  }

  close(): void {
    this.s3.destroy();
  }
}
