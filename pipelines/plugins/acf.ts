import type { AcfOptions } from '../../src/model/acf.ts';
import type { Warn } from '../../src/model/notices.ts';
import type { Reader } from '../../src/reader/reader.ts';
import type { Acf } from '../../transforms/acf/acf.ts';

export async function loadAcf(_reader: Reader, _options: AcfOptions, _warn: Warn): Promise<Acf> {
  return { takeFields: () => null, settings: [] };
}
