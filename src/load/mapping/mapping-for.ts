import type { Mapping } from '../../model/mapping.ts';
import type { TargetOptions } from '../../model/options.ts';
import { defaultMapping } from './default-mapping.ts';
import { laravelMapping } from './laravel-mapping.ts';

/** The user's, or else the built-in one for the tables that the target has. */
export function mappingFor({ mapping }: Pick<TargetOptions, 'mapping'>, tables: Mapping['tables']): Mapping {
  return mapping ?? (tables === 'laravel' ? laravelMapping : defaultMapping);
}
