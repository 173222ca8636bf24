import type { Field } from './definitions.ts';

export type IsSecret = (name: string, field: Field | undefined) => boolean;

const SECRET_NAME = new RegExp(
  [
    'token|passw|passphrase|secret(?!ar)|credential|webhook|two[_-]?factor|2fa|totp|backup_codes',
    '(?:api|auth|access|private|licen[cs]e|signing|activation|reset)[_-]?(?:key|hash)',
    '(?:^|[_-])(?:nonce|pwd|salt)$',
    '[a-z][_-](?:key|pass)$',
  ].join('|'),
  'i',
);

/** Whatever they are called, these hold no secret. */
const HARMLESS_TYPES = [
  'true_false',
  'wysiwyg',
  'image',
  'gallery',
  'link',
  'page_link',
  'post_object',
  'relationship',
];

export const isPassword: IsSecret = (_name, field) => field?.type === 'password';

export const looksSecret: IsSecret = (name, field) =>
  isPassword(name, field) || (SECRET_NAME.test(name) && !HARMLESS_TYPES.includes(field?.type ?? ''));
