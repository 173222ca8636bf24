import type { Explanations } from './explanation.ts';

export const OLD_SITE = {} satisfies Explanations;
