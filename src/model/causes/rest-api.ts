import type { Explanations } from './explanation.ts';

export const REST_API = {} satisfies Explanations;
