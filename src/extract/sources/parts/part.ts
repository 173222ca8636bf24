import { EtlError } from '../../../support/errors.ts';

/** One file of a source: on disk, or in an archive. */
export interface Part {
  /** How to call it in a message. */
  name: string;
  /** Its size before any gzip is unpacked. */
  bytes: number;
  open(): Promise<AsyncIterable<Buffer>>;
}

/** A file ends before its content does. `--allow-truncated` takes what came before. */
export class CutShortError extends EtlError {
  constructor(
    readonly file: string,
    readonly place: string,
  ) {
    super(
      `${file} is cut short (${place}): make or download it again, or pass --allow-truncated to take what is there.`,
    );
  }
}

/** Real dumps and exports unpack to between 5 and 50 times their size. */
const MOST_GROWTH = 500;
const ALWAYS_ALLOWED_BYTES = 100e6;

export function checkGrowth(name: string, packed: number, unpacked: number): void {
  if (unpacked > ALWAYS_ALLOWED_BYTES && unpacked > packed * MOST_GROWTH) {
    throw new EtlError(
      `${name} unpacks to more than ${MOST_GROWTH} times its size, as no site does: if it is genuine, unpack it yourself.`,
    );
  }
}
