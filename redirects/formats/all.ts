import type { Format } from '../export/format.ts';
import type { FormatName } from '../summaries.ts';
import { apache } from './apache.ts';
import { caddy } from './caddy.ts';
import { cloudflare, cloudflareBulk } from './cloudflare.ts';
import { csv } from './csv.ts';
import { htaccess } from './htaccess.ts';
import { json } from './json.ts';
import { netlify } from './netlify.ts';
import { nextjs } from './nextjs.ts';
import { nginx } from './nginx.ts';
import { sitemap } from './sitemap.ts';
import { vercel } from './vercel.ts';

export const FORMATS: Record<FormatName, Format> = {
  nginx,
  apache,
  htaccess,
  caddy,
  netlify,
  cloudflare,
  'cloudflare-bulk': cloudflareBulk,
  vercel,
  nextjs,
  csv,
  json,
  sitemap,
};
