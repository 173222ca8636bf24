const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const VOID_ELEMENTS = ['img', 'source', 'br'];

/** Makes a value safe to stand in HTML, between tags or in a quoted attribute. */
export function escapeHtml(value: unknown): string {
  return String(value ?? '').replace(/[&<>"']/g, entityOf);
}

/** Leaves quotes as they are, so that typography can still curl them. Not for attributes. */
export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, entityOf);
}

function entityOf(character: string): string {
  return ENTITIES[character] ?? character;
}

/** `true` gives an attribute without a value; `false`, null and undefined give none. */
export type Attributes = Record<string, string | number | boolean | null | undefined>;

export function openTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  for (const key of Object.keys(attributes)) {
    const value = attributes[key];
    if (value === undefined || value === null || value === false) continue;
    tag += value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`;
  }
  return `${tag}>`;
}

export function element(name: string, attributes: Attributes, html = ''): string {
  return openTag(name, attributes) + (VOID_ELEMENTS.includes(name) ? '' : `${html}</${name}>`);
}

export function classes(...names: (string | false | null | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}
