/** Wrong usage, or a source or target that cannot be used. The message is all that the user needs to see. */
export class EtlError extends Error {
  override name = 'EtlError';
}

/** The target refused the data, not the connection: the batch is narrowed down to the record at fault. */
export class BadDataError extends Error {
  override name = 'BadDataError';
}

/** A mapping is wrong in a way that no record could put right. */
export class MappingError extends Error {
  override name = 'MappingError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and the database drivers put on their errors, or an empty string. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
