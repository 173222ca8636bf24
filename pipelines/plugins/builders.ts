import type { Reader } from '../../src/reader/reader.ts';
import type { Builders } from '../../transforms/builders/library.ts';

export async function loadBuilders(_reader: Reader): Promise<Builders> {
  return {};
}
