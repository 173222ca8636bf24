import { decodeHTML } from 'entities/decode';
import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element, escapeText } from '../../html/element.ts';

export const code: ShortcodeHandler = ({ name, attributes, raw }) => {
  if (raw === null) return undefined;
  const language = name.endsWith('code') ? (attributes.language ?? attributes.lang ?? attributes[0]) : name;
  // The visual editor stores a sample with entities, and the text editor as it was typed.
  const typed = /[<>]/.test(raw) ? raw : decodeHTML(raw);
  const sample = escapeText(typed.replace(/^\r?\n|\r?\n$/g, ''));
  return element('pre', {}, element('code', { class: language && `language-${language}` }, sample));
};
