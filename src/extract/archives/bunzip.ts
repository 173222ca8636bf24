import { onFirstUse } from '../../support/on-first-use.ts';
import { Damage } from './damage.ts';

interface SeekBzip {
  Stream: new () => object;
  decode(input: object, output: { writeByte(byte: number): void }): void;
}

const seekBzip = onFirstUse<SeekBzip>('seek-bzip');

/** Unpacks one small bzip2 stream. */
export function bunzip(packed: Buffer, mostBytes: number): Buffer {
  const { Stream, decode } = seekBzip();
  const unpacked = Buffer.allocUnsafe(mostBytes);
  let [read, written] = [0, 0];
  // The library's own streams read on past the end, and grow without limit.
  const input = Object.assign(new Stream(), {
    readByte: () => packed.readUInt8(read++),
    eof: () => read >= packed.length,
  });
  try {
    decode(input, { writeByte: (byte) => void unpacked.writeUInt8(byte, written++) });
  } catch {
    throw new Damage('a bzip2 chunk cannot be unpacked');
  }
  return unpacked.subarray(0, written);
}
