import type { Explanations } from './explanation.ts';

export const BACKUPS = {} satisfies Explanations;
