/** Any other key could be taken for a number, a flag or YAML's own syntax. */
const PLAIN_KEY = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z_][\w-]*$/i;
/** What JSON leaves as it is, and YAML refuses or takes for a line's end. */
const UNPRINTABLE = /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g;
const MAY_NEED_ESCAPES = /[^ !#-[\]-~\u00A0-\u2027\u202A-\uD7FF]/;

/** Front matter. Every text stands in quotes, so that none is read as a date, a number or markup. */
export function toYaml(fields: object, indent = ''): string {
  let yaml = '';
  for (const key of Object.keys(fields)) {
    const value: unknown = fields[key as keyof object];
    if (value !== undefined) yaml += `${indent}${PLAIN_KEY.test(key) ? key : quoted(key)}:${valueAfter(value, indent)}`;
  }
  return yaml;
}

/** What follows a key's colon or an item's dash, with its last line's end. */
function valueAfter(value: unknown, outer: string): string {
  if (typeof value === 'string') return ` ${quoted(value)}\n`;
  if (value instanceof Date) return ` ${value.toISOString().replace('.000', '')}\n`;
  const indent = `${outer}  `;
  if (Array.isArray(value))
    return value.length === 0 ? ' []\n' : `\n${value.map((item) => itemOf(item, indent)).join('')}`;
  if (typeof value === 'object' && value !== null) {
    const fields = toYaml(value, indent);
    return fields ? `\n${fields}` : ' {}\n';
  }
  if (typeof value === 'function' || typeof value === 'symbol')
    throw new Error(`front matter cannot hold a ${typeof value}`);
  // Older YAML wants a point before an exponent.
  if (typeof value === 'number') return ` ${JSON.stringify(value).replace(/^(-?\d)e/, '$1.0e')}\n`;
  return ` ${value ?? null}\n`;
}

function itemOf(item: unknown, indent: string): string {
  return `${indent}-${valueAfter(item, indent).replace(/^\n */, ' ')}`;
}

function quoted(text: string): string {
  if (!MAY_NEED_ESCAPES.test(text)) return `"${text}"`;
  const whole = text.replace(/\p{Surrogate}/gu, '\uFFFD');
  return JSON.stringify(whole).replace(
    UNPRINTABLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
