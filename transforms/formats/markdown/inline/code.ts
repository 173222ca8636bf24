import { foldSpaces } from '../../spaces.ts';
import { fenceFor } from '../escape.ts';
import type { InlineWriter } from './writer.ts';

export const code: InlineWriter = ({ children }, line, writeContent) => {
  if (children.some((child) => typeof child !== 'string')) return false;
  const typed = foldSpaces(children.join(''));
  const text = typed.trim();
  if (!text) {
    writeContent();
    return true;
  }
  // Two spans that touch would share their backticks, and renderers disagree on a backslash before a cell's pipe.
  if (line.lastMarkup.endsWith('`') || (line.place === 'cell' && text.includes('\\|'))) return false;
  // In a link that starts a paragraph, this would make a link's definition.
  if (line.isInLink && text.includes(']:')) return false;

  const fence = fenceFor(text, 1);
  const padding = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  if (!typed.startsWith(text)) line.text(' ');
  line.markup(fence + padding + (line.place === 'cell' ? text.replaceAll('|', '\\|') : text) + padding + fence);
  if (!typed.endsWith(text)) line.text(' ');
  return true;
};
