import { addAbortListener } from 'node:events';
import type { Progress } from '../model/progress.ts';

/** Work reports its progress between two batches, which is also where it can safely stop. */
export function stoppable(progress: Progress, signal: AbortSignal | undefined): Progress {
  return {
    start(...about) {
      signal?.throwIfAborted();
      const task = progress.start(...about);
      return {
        finish: task.finish,
        update(done) {
          task.update(done);
          signal?.throwIfAborted();
        },
      };
    },
  };
}

/** Stops waiting for work that goes on in the background. Whoever started it still has to end it. */
export function untilStopped<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const listener = addAbortListener(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(() => listener[Symbol.dispose]());
  });
}
