import { asText, fromUtc, type Json, utcOf } from '../../../src/plugin-kit.ts';
import { type FieldType, nullable } from './field-type.ts';

export const date: FieldType = nullable((stored) => fromUtc(wallTime(stored))?.slice(0, 10));

export const dateTime: FieldType = nullable(
  (stored, _field, { site }) => utcOf('', wallTime(stored), site.timeZone) ?? undefined,
);

export const time: FieldType = nullable((stored) => {
  const [, hours, minutes, seconds = '00'] = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(asText(stored)) ?? [];
  return hours && `${hours.padStart(2, '0')}:${minutes}:${seconds}`;
});

/** Empty for a form whose meaning is not certain, such as `03/04/2023`. */
function wallTime(stored: Json): string {
  const written = asText(stored).trim();
  if (/^\d{8}$/.test(written)) return written.replace(/(....)(..)(..)/, '$1-$2-$3');
  // Older add-ons stored seconds, which ACF shows without applying a time zone.
  if (/^\d{9,10}$/.test(written)) return new Date(Number(written) * 1000).toISOString();
  const [, day, clock = '00:00', seconds = ':00'] =
    /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d)?)?$/.exec(written) ?? [];
  return day ? `${day} ${clock}${seconds}` : '';
}
