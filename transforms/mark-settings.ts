import type { RecordContext } from '../src/model/context.ts';
import { type Json, type JsonObject, objectOf } from '../src/support/json.ts';
import { isSecretKey } from './secrets.ts';

const FORM = /form|mail|newsletter|subscri|(?:^|[_/-])contact(?:_us)?$/i;
const RECIPIENT_KEY = /(?:^|[_-])(?:to|b?cc|recipients?|receivers?|send_?to|mail_?to|notify)(?:[_-]|$)|[a-z]To$/;
const SHOWN_KEY = /label|placeholder|title|text/i;
const EMAIL = /[^\s@]@[\w-]{1,100}\.\w/;

/** The settings of a block or a shortcode that may stand in public HTML: no recipient of a form, and no key or password. */
export function publicSettings<Settings extends JsonObject>(
  name: string,
  settings: Settings,
  context: Pick<RecordContext, 'warn'>,
): Settings {
  const isForm = FORM.test(name);
  const isPrivate = (key: string, value: Json): boolean =>
    typeof value === 'string'
      ? (value.length > 3 && isSecretKey(key)) ||
        (EMAIL.test(value) && (RECIPIENT_KEY.test(key) || (isForm && !SHOWN_KEY.test(key))))
      : Array.isArray(value) && value.some((item) => typeof item === 'string' && isPrivate(key, item));

  const cleaned = (value: Json): Json => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(cleaned);
    const kept = Object.entries(value).filter(([key, item]) => {
      if (!isPrivate(key, item)) return true;
      context.warn('withheld-setting', { name: `${name} ${key}` });
      return false;
    });
    return objectOf(kept.map(([key, item]) => [key, cleaned(item)]));
  };
  return cleaned(settings) as Settings;
}
