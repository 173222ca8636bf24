import type { Explanations } from './explanation.ts';

export const ACCOUNTS = {
  'blank-email': {
    category: 'accounts',
    title: 'Users without an email',
    advice: 'Their email is NULL, so they cannot reset a password.',
  },
  'unverifiable-password': {
    category: 'accounts',
    title: 'Users whose password cannot be verified',
    advice: 'What WordPress stored is carried, but they need a password reset.',
  },
  'banned-user': {
    category: 'accounts',
    title: 'Accounts that were marked as spam or deleted',
    advice:
      'They have no password and no role, and banned in custom_fields says why. Do not let them reset their password.',
  },
} satisfies Explanations;
