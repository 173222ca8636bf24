import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { pack } from '../../support/packing.ts';
import type { ConversionSetup } from './convert-batch.ts';

const READ_BYTES = 1 << 20;

/**
 * A digest of all that a batch's result depends on besides its own rows. There is none for a run with functions of the
 * user's, since those may depend on anything.
 */
export async function cacheKeyOf(
  setup: ConversionSetup,
  indexPath: string,
  others: unknown[],
): Promise<string | undefined> {
  if (setup.settings.code.length > 0) return undefined;
  const installed = statSync(new URL(import.meta.url)).ctimeMs;
  const sum = createHash('sha256').update(pack([setup, others, installed, process.version]));
  for await (const chunk of createReadStream(indexPath, { highWaterMark: READ_BYTES })) sum.update(chunk);
  return sum.digest('hex');
}
