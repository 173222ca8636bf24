import { asId, asList, asText, fileUrl } from '../../../src/plugin-kit.ts';
import { type Field, isOn } from '../definitions.ts';
import { type FieldContext, type FieldType, nullable, oneOrSeveral } from './field-type.ts';
import { url } from './texts.ts';

function reference(
  kind: string,
  find: (id: number, index: FieldContext['index']) => { id: number } | undefined,
): FieldType {
  return nullable((stored, field, { index, warn }) => {
    const id = asId(stored);
    // Older versions stored the word for an empty choice.
    if (id === null) return ['0', 'null'].includes(asText(stored)) ? null : undefined;
    const found = find(id, index);
    if (!found) warn('missing-reference', { detail: `${kind} ${id} in the field ${field.name}` });
    return found?.id ?? null;
  });
}

const mediaId = reference('media', (id, index) => index.find('media', id));

export const media: FieldType = (stored, field, context) => {
  const id = mediaId(stored, field, context);
  const found = context.index.find('media', asId(id));
  // So that it is known to be in use.
  if (found) fileUrl(found, context);
  return id;
};

export const post = reference('post', (id, index) => index.find('post', id) ?? index.find('media', id));
export const user = reference('user', (id, index) => index.find('user', id));
export const menu = reference('menu', (id, index) => index.find('menu', id));

/** A post, or the address of an archive. */
export const pageLink: FieldType = (stored, field, context) =>
  (asText(stored).includes('/') ? url : post)(stored, field, context);

const takesSeveralTerms = ({ settings }: Field): boolean =>
  ['checkbox', 'multi_select'].includes(asText(settings.field_type ?? 'checkbox'));

const terms = oneOrSeveral(
  reference('term', (id, index) => index.findTerm(id)),
  takesSeveralTerms,
);

export const taxonomy: FieldType = (stored, field, context) => {
  const owner = isOn(field.settings.load_terms) ? context.index.find('post', context.postId) : undefined;
  let chosen = stored;
  if (owner) {
    // With "Load Terms" ACF shows the terms that the post has now, and takes only their order from the field.
    const filed = asList(owner.facts.terms[asText(field.settings.taxonomy)]);
    const ordered = [
      ...[stored]
        .flat()
        .map(asId)
        .filter((id) => filed.includes(id)),
      ...filed,
    ];
    chosen = takesSeveralTerms(field) ? ordered : ordered.slice(0, 1);
  }
  const ids = terms(chosen, field, context);
  // A mapping may have merged two of them.
  return Array.isArray(ids) ? [...new Set(ids)] : ids;
};
