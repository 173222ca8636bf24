import { encodeAddress } from '../../../model/address.ts';
import { type Content, html, Markup } from '../../../report/markup.ts';
import type { Link, Picture } from '../posts.ts';
import type { Site } from '../site.ts';
import { dateOf, type Time } from '../tables.ts';

export function link({ name, path }: Link): Markup {
  const text = name || '(no title)';
  return path ? html`<a href="${encodeAddress(path)}">${text}</a>` : html`<span>${text}</span>`;
}

/** The site's own HTML, as the new application will get it. The server's policy keeps its scripts from running. */
export function siteHtml(text: string | null | undefined): Markup {
  return new Markup(text ?? '');
}

export function picture({ url, alt }: Picture): Content {
  return url && html`<img src="${encodeAddress(url)}" alt="${alt}">`;
}

export function statusBadge(status: string): Content {
  return status !== 'published' && html` <mark class="etl-status">${status}</mark>`;
}

export function day(time: Time, { timeZone }: Site): Content {
  const date = dateOf(time);
  if (!date || Number.isNaN(date.getTime())) return null;
  // Node 20 knows zones by name only, and WordPress also allows a bare offset.
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)$/.exec(timeZone) ?? [];
  const shifted = new Date(date.getTime() + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000);
  const text = shifted.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: sign ? 'UTC' : timeZone });
  return html`<time datetime="${date.toISOString()}">${text}</time>`;
}
