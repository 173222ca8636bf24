import { decodeHTML } from 'entities/decode';
import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element, escapeText } from '../../html/element.ts';

export const code: ShortcodeHandler = ({ name, attributes, raw }) => {
  if (raw === null) return undefined;
  const language = name.endsWith('code') ? (attributes.language ?? attributes.lang ?? attributes[0]) : name;
  return codeBlock(asTyped(raw), language);
};

/** The visual editor stores a sample with entities, and the text editor as it was typed. */
export function asTyped(stored: string): string {
  return /[<>]/.test(stored) ? stored : decodeHTML(stored);
}

export function codeBlock(typed: string, language: string | undefined): string {
  return element('pre', {}, inlineCode(typed.replace(/^\r?\n|\r?\n$/g, ''), language));
}

export function inlineCode(typed: string, language: string | undefined): string {
  return element('code', { class: language ? `language-${language.trim()}` : undefined }, escapeText(typed));
}
