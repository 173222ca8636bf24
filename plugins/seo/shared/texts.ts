import {
  asId,
  descriptionOf,
  entryFor,
  fileUrl,
  plainText,
  rewriteUrl,
  type Seo,
  safeUrl,
} from '../../../src/plugin-kit.ts';
import type { Scope, SeoDefinition } from './definition.ts';
import { withSeparators } from './variables.ts';

export function textsOf(plugin: SeoDefinition, scope: Scope, knowsDefaults: boolean): Seo {
  const { subject, stored, context } = scope;
  const text = (template = ''): string | null => expand(template, plugin, scope) || null;
  const address = (url = ''): string | null => (url.trim() && safeUrl(url) ? rewriteUrl(url.trim(), context) : null);
  const title = text(stored.title) ?? subject.title;
  const picture = context.index.find('media', asId(stored.socialImage));
  return {
    title: stored.capitalizes ? title.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()) : title,
    // A plugin that gave a page no description left it to the search engine, and so it stays.
    description:
      (stored.descriptionOtherwise ?? []).reduce(
        (found, template) => found ?? text(template),
        text(stored.description),
      ) ??
      ((!knowsDefaults && descriptionOf(subject)) || null),
    canonicalUrl: address(stored.canonical),
    socialTitle: text(stored.socialTitle),
    socialDescription: text(stored.socialDescription),
    socialImage: picture ? fileUrl(picture, context) : asId(stored.socialImage) ? null : address(stored.socialImage),
  };
}

export function expand(template: string, { syntax, variables, keepsUnknown }: SeoDefinition, scope: Scope): string {
  const filled = plainText(template).replace(syntax, (written, name: string, argument = '') => {
    return entryFor(variables, name)?.(scope, argument) ?? (keepsUnknown ? written : '');
  });
  return withSeparators(filled, plainText(scope.stored.separator));
}
