import type { Batch } from '../write/batch.ts';

export type CompareParts = Pick<Batch, 'kind' | 'ledger' | 'store' | 'encoder'>;
