import type { Explanations } from './explanation.ts';

export const SECURITY = {
  'outside-script': {
    category: 'security',
    title: 'Scripts from other hosts',
    advice:
      'They are kept. If you do not know a host, the site may have been broken into: remove its scripts in WordPress.',
    needsDecision: true,
  },
  'obfuscated-script': {
    category: 'security',
    title: 'Scripts that disguise what they do',
    advice: 'They are kept. Intruders write like this, so read each and remove it in WordPress if it is not yours.',
    needsDecision: true,
  },
  'hidden-link': {
    category: 'security',
    title: 'Links to other hosts that readers cannot see',
    advice:
      'They are kept. Intruders plant such links for search engines: remove in WordPress those that you do not know.',
    needsDecision: true,
  },
  'hidden-frame': {
    category: 'security',
    title: 'Frames from other hosts that readers cannot see',
    advice: 'They are kept. Remove in WordPress those that you do not know.',
    needsDecision: true,
  },
  'profile-html': {
    category: 'security',
    title: "HTML in users' profiles that WordPress does not allow",
    advice: 'It is removed. WordPress would not have stored it, so check who made the account.',
  },
} satisfies Explanations;
