import { encodeAddress, escapePath } from '../src/model/address.ts';
import { asText, type JsonObject } from '../src/support/json.ts';

export const OFFLOAD_OPTION = 'tantan_wordpress_s3';
/** Where the plugin kept an attachment's place before it had a table. */
export const OFFLOAD_META = 'amazonS3_info';

/** The URL under which WP Offload Media served an attachment: on its own delivery domain, or else the provider's. */
export function bucketUrl(item: JsonObject, settings: JsonObject, home: string): string | null {
  const key = asText(item.path ?? item.key);
  if (!key) return null;
  const [bucket, region] = [asText(item.bucket), asText(item.region) || 'us-east-1'];
  const domain = settings['enable-delivery-domain']
    ? settings['delivery-domain']
    : settings.domain === 'cloudfront'
      ? settings.cloudfront
      : '';
  const scheme = settings['force-https'] ? 'https:' : new URL(home).protocol;

  const base = asText(domain) ? `${scheme}//${asText(domain)}` : providerUrl(asText(item.provider), bucket, region);
  const url = `${base}/${encodeAddress(escapePath(key))}`;
  return URL.canParse(url) ? url : null;
}

function providerUrl(provider: string, bucket: string, region: string): string {
  if (provider === 'gcp') return `https://storage.googleapis.com/${bucket}`;
  const host = provider === 'do' ? `${region}.digitaloceanspaces.com` : `s3.${region}.amazonaws.com`;
  // A provider's certificate does not cover a bucket with a dot in its name.
  return bucket.includes('.') ? `https://${host}/${bucket}` : `https://${bucket}.${host}`;
}
