import type { Explanations } from '../../model/explanation.ts';

export const ACCOUNTS = {
  'blank-email': {
    category: 'accounts',
    title: 'Accounts without an email address',
    advice: 'Their email column is NULL, so they cannot reset a forgotten password.',
    owner: {
      concern: 'login',
      text: 'These people cannot reset a forgotten password. Give each account an email address in WordPress, or decide that it is no longer needed.',
    },
  },
  'unverifiable-password': {
    category: 'accounts',
    title: 'Accounts whose password will not work',
    advice:
      'Their hash is copied, but it is of a kind that verifyPassword cannot check. These users need a password reset.',
    owner: {
      concern: 'login',
      text: 'These people have to choose a new password before they can log in. Decide how to tell them.',
    },
  },
  'banned-user': {
    category: 'accounts',
    title: 'Accounts that the old site did not let in',
    advice:
      'They are migrated without a password or a role, and custom_fields.banned gives the reason. Do not let them reset their password.',
  },
} satisfies Explanations;
