import { EtlError } from '../../../../support/errors.ts';

/** What is undefined is left to the SDK, which also reads `~/.aws/config`. */
export interface Connection {
  endpoint: string | undefined;
  region: string | undefined;
  forcePathStyle: boolean;
}

/** Reads the SDK's variables, and those of the AWS CLI and Laravel that it overlooks. */
export function connectionFrom(env: NodeJS.ProcessEnv): Connection {
  const variable = ['AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL', 'AWS_ENDPOINT'].find((name) => env[name]);
  const endpoint = variable && env[variable];
  if (endpoint && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint)))
    throw new EtlError(`${variable} is not a URL: write it as https://host or http://host:port.`);
  const pathStyle = env.AWS_S3_FORCE_PATH_STYLE || env.AWS_USE_PATH_STYLE_ENDPOINT;
  return {
    endpoint,
    // A signature needs a region, and a server that has none expects this one.
    region: env.AWS_REGION || env.AWS_DEFAULT_REGION || (endpoint && !env.AWS_PROFILE ? 'us-east-1' : undefined),
    // A server of one's own seldom has a host name for each bucket.
    forcePathStyle: pathStyle ? /^(?:true|1)$/i.test(pathStyle) : Boolean(endpoint),
  };
}
