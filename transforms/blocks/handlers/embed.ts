import { decodeHTML } from 'entities/decode';
import type { BlockHandler } from '../../../src/model/context.ts';
import { asText } from '../../../src/support/json.ts';
import { embedMark } from '../../media/embed.ts';

const SAVED_URL = /(?<=^|>)\s*(https?:\/\/[^\s<>"]+)\s*(?=<|$)/i;

/** The block saves the bare URL, where WordPress would put the provider's player. */
export const embed: BlockHandler = ({ html, attributes }) => {
  const [media = ''] = html.split('<figcaption', 1);
  if (SAVED_URL.test(media)) return html.replace(SAVED_URL, (_, url: string) => embedMark(decodeHTML(url)));
  return asText(attributes.url) ? embedMark(asText(attributes.url)) + html : undefined;
};
