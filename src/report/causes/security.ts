import type { Explanations } from '../../model/explanation.ts';

export const SECURITY = {
  'outside-script': {
    category: 'security',
    title: 'Scripts that load from other sites',
    advice:
      'They are kept. If you do not know a host, the site may have been broken into: remove its scripts in WordPress.',
    owner: {
      concern: 'break-in',
      text: "They are still in these pages. A video player or a newsletter form is normal; an address that you do not know may be an intruder's. Say which to remove.",
    },
    needsDecision: true,
  },
  'obfuscated-script': {
    category: 'security',
    title: 'Scripts that disguise what they do',
    advice:
      'They are kept. Intruders often obfuscate their code, so read each script, and remove it in WordPress if it is not yours.',
    owner: {
      concern: 'break-in',
      text: 'They are still in these pages, and intruders often write such code. Have each one checked before launch.',
    },
    needsDecision: true,
  },
  'hidden-link': {
    category: 'security',
    title: 'Invisible links to other sites',
    advice:
      'They are kept. Intruders plant such links for search engines. Remove any that you do not recognise in WordPress.',
    owner: {
      concern: 'break-in',
      text: 'Intruders plant such links for search engines, and they are still in these pages. Have any that you do not recognise removed.',
    },
    needsDecision: true,
  },
  'hidden-frame': {
    category: 'security',
    title: 'Invisible frames from other sites',
    advice: 'They are kept. Remove any that you do not recognise in WordPress.',
    owner: {
      concern: 'break-in',
      text: 'They load another site without showing it, and are still in these pages. Have any that you do not recognise removed.',
    },
    needsDecision: true,
  },
  'profile-html': {
    category: 'security',
    title: "HTML in users' profiles that WordPress does not allow",
    advice: 'It is removed. WordPress would not have stored it through its own forms, so check who made the account.',
    owner: {
      concern: 'break-in',
      text: 'It was removed, but it cannot have been entered in the usual way. Do you know these accounts?',
    },
  },
} satisfies Explanations;
