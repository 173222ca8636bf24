import type { Socket } from 'node:net';
import { EtlError } from '../errors.ts';
import type { Pinned } from './pin.ts';

/** One connection to a database. */
export interface OpenConnection<Tables> extends Pinned<Tables> {
  /** Absent for a file, and for a connection of the user's, which is not ours to cut. */
  socket?: Socket;
  /** Set where nothing outlasts a transaction. `setup` takes the statements with which each is to start. */
  pooler?: { setup: string[]; connect(): Promise<OpenConnection<Tables>> } | undefined;
}

/** How long a server may be silent before that is looked into. The other time-outs follow from it. */
export function stallSeconds(): number {
  const seconds = Number(process.env.ETL_STALL_SECONDS || 30);
  if (!(seconds > 0 && seconds <= 86_400))
    throw new EtlError('ETL_STALL_SECONDS must be a number of seconds above 0, and at most 86400.');
  return seconds;
}

/** Has the code of the system's own time-out, so that it counts as a lost connection. */
export function noAnswer(seconds: number): Error {
  return Object.assign(new Error(`no answer for ${seconds} seconds`), { code: 'ETIMEDOUT' });
}

export function within<T>(seconds: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(noAnswer(seconds)), seconds * 1000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A server that takes a connection and then says nothing must not keep the process alive. */
export async function handshake(socket: Socket, connecting: Promise<unknown>): Promise<void> {
  try {
    await within(Math.max(stallSeconds() / 2, 5), connecting);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

/** Says goodbye, so that the server logs no aborted connection, but does not wait long for a reply. */
export async function hangUp(socket: Socket, goodbye: () => Promise<unknown>): Promise<void> {
  if (!socket.destroyed) await within(1, goodbye()).catch(() => {});
  socket.destroy();
}
