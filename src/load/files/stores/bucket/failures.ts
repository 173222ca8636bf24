import { z } from 'zod';
import { codeOf, messageOf } from '../../../../support/errors.ts';
import type { Connection } from './connection.ts';

const Answer = z.object({
  $metadata: z.object({ httpStatusCode: z.number().optional() }).optional(),
  $response: z.object({ statusCode: z.number(), headers: z.record(z.string(), z.string()) }).optional(),
  Region: z.string().optional(),
});

/** Undefined if no server answered. */
export function statusOf(error: unknown): number | undefined {
  const answer = Answer.safeParse(error).data;
  return answer?.$metadata?.httpStatusCode ?? answer?.$response?.statusCode;
}

export function isDenied(error: unknown): boolean {
  return statusOf(error) === 401 || statusOf(error) === 403;
}

export function notS3({ endpoint }: Connection): string {
  return `${serverOf(endpoint)} does not answer as S3 does: set AWS_ENDPOINT_URL to the address of the S3 API, without the bucket's name.`;
}

/** One sentence for an error of the SDK. `action` is the permission that the request needs, such as `s3:PutObject`. */
export function explain(error: unknown, action: string, bucket: string, connection: Connection): string {
  const name = error instanceof Error ? error.name : '';
  const message = messageOf(error).split('\n')[0]?.replace(/\.$/, '');
  const status = statusOf(error);
  const server = serverOf(connection.endpoint);
  const answer = Answer.safeParse(error).data;
  const region = answer?.Region ?? answer?.$response?.headers['x-amz-bucket-region'];

  if (name === 'CredentialsProviderError')
    return `There is no key for the bucket ${bucket}: set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or log in to your AWS_PROFILE.`;
  if (/^Region (?:is missing|not accepted)/.test(message ?? ''))
    return `The region of the bucket ${bucket} is missing or malformed: set AWS_REGION to one such as eu-central-1.`;
  if (
    /^(?:PermanentRedirect|AuthorizationHeaderMalformed|IllegalLocationConstraint|InvalidRegion)/.test(name) ||
    (status === 301 && region)
  )
    return `The bucket ${bucket} is in another region: set AWS_REGION to ${region ?? 'the one that its provider shows'}.`;
  if (name === 'InvalidAccessKeyId')
    return `${server} does not know the key for the bucket ${bucket}: check AWS_ACCESS_KEY_ID${connection.endpoint ? '' : ', or set AWS_ENDPOINT_URL for another provider'}.`;
  if (name === 'SignatureDoesNotMatch')
    return `${server} refuses the secret of the key for the bucket ${bucket}: check AWS_SECRET_ACCESS_KEY.`;
  if (name === 'ExpiredToken' || name === 'InvalidToken')
    return `The session for the bucket ${bucket} has expired or is not valid: renew AWS_SESSION_TOKEN, or unset it.`;
  if (name === 'RequestTimeTooSkewed')
    return `${server} refuses requests from this computer, whose clock is wrong: set it.`;
  if (name === 'NoSuchBucket' || name === 'InvalidBucketName')
    return `${server} has no bucket ${bucket}: create it, or correct its name in the config.`;
  if (isDenied(error))
    return `${server} denies ${action} in the bucket ${bucket}: check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, and give that key the permission.`;
  if (status === undefined)
    return `${server} cannot be reached for the bucket ${bucket} (${codeOf(error) || message}): check ${connection.endpoint ? 'AWS_ENDPOINT_URL' : 'AWS_REGION'} and the network.`;
  if (status < 500 && status !== 429 && /^(?:Error|SyntaxError|TypeError|Unknown|NotFound|\d+)$/.test(name))
    return notS3(connection);
  return `${server} answered ${status} to ${action} in the bucket ${bucket} (${name}): try again later.`;
}

/** Without a login that the URL may hold. */
function serverOf(endpoint: string | undefined): string {
  return endpoint ? `The server ${new URL(endpoint).origin}` : 'Amazon S3';
}
