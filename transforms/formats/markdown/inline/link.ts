import { destination } from '../escape.ts';
import type { InlineWriter } from './writer.ts';

const PLAIN_URL = /^https?:\/\/[\w.~:/?#@!$'()*+,;=%-]+$/;

export const link: InlineWriter = ({ attributes: { href, title }, children }, line, writeContent, { flavour }) => {
  if (href === undefined) writeContent();
  else if (line.isInLink) return false;
  else if (flavour === 'gfm' && !title && children.length === 1 && children[0] === href && PLAIN_URL.test(href))
    line.markup(`<${href}>`);
  else {
    line.isInLink = true;
    line.wrap('[', `](${destination(href, title)})`, writeContent);
    line.isInLink = false;
  }
  return true;
};
