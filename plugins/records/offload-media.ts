import {
  asObject,
  asText,
  definePlugin,
  encodeAddress,
  escapePath,
  type JsonObject,
  metaValue,
} from '../../src/plugin-kit.ts';

/** Where the plugin kept an attachment's place before it had a table. */
const OLD_META = 'amazonS3_info';
const SETTINGS = 'tantan_wordpress_s3';

export const offloadMedia = definePlugin({
  name: 'WP Offload Media',
  folders: ['amazon-s3-and-cloudfront'],
  audit: { data: 'carried', note: 'Files come from the bucket, if --file-host names it.' },
  tables: {
    as3cf_items: {
      columns:
        '#id provider region bucket path original_path #is_private source_type #source_id source_path original_source_path',
      key: ['id'],
      lookup: 'source_id',
    },
  },

  // A network keeps one set of settings for all of its sites.
  setup: async ({ reader }) => asObject((await reader.networkOption(SETTINGS)) ?? (await reader.option(SETTINGS))),
  survey: {
    metaKeys: [OLD_META],
    media: {
      async load(rows, { reader, site }, settings) {
        const filter = { source_id: rows.map((row) => row.ID), source_type: ['media-library'] };
        const items = new Map(
          (await reader.rows<JsonObject>('as3cf_items', filter)).map((item) => [item.source_id, item]),
        );
        return ({ row, meta }) => ({
          remoteUrl:
            bucketUrl(items.get(row.ID) ?? asObject(metaValue(meta, OLD_META)), settings, site.home) ?? undefined,
        });
      },
    },
  },
});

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
