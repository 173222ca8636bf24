import { createInterface } from 'node:readline';
import { EtlError } from '../support/errors.ts';

/** Returns only if the user agrees. Anything but a yes, and an input that ends, is a no. */
export async function confirm(question: string): Promise<void> {
  process.stderr.write(`${question} [y/N] `);
  const lines = createInterface({ input: process.stdin });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  if (!/^y(?:es)?$/i.test(value.trim()))
    throw new EtlError('Nothing was changed. Answer y, or pass --yes, to go ahead.');
}
