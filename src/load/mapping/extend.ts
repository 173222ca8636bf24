import { type MapRecord, type Row, Skip } from '../../model/mapping.ts';
import { notPromised } from './apply-mapping.ts';

/**
 * A mapping's function with further columns, or with other values for some.
 *
 * @example
 * ({ ...defaultMapping, post: extend(defaultMapping.post, (post) => ({ body: post.markdown })) })
 */
export function extend<Record>(map: MapRecord<Record>, columns: (record: Record) => Row): MapRecord<Record> {
  return (record) => {
    const mapped = notPromised(map(record));
    return mapped === null || mapped instanceof Skip
      ? mapped
      : { ...mapped, row: { ...mapped.row, ...notPromised(columns(record)) } };
  };
}
