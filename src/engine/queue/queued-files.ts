import { join } from 'node:path';
import { FileQueue } from '../../load/files/file-queue.ts';
import type { Files } from '../../load/files/start-files.ts';
import type { Warn } from '../../model/notices.ts';
import type { Batch } from '../../model/site-index.ts';
import type { Tally } from '../../model/tally.ts';
import { replay } from '../../support/call-log.ts';
import type { Dispatcher } from './dispatcher.ts';
import { type JobListener, SHARED, writeShared } from './jobs.ts';

const FILES_A_JOB = 100;

/** Collects the files that records ask for, each once, and has workers copy them after the last record. */
export function filesOnWorkers(dispatcher: Dispatcher, tally: Tally, warn: Warn): Files {
  const { folder } = dispatcher.parts;
  const queue = new FileQueue(join(folder, 'files.sqlite'));

  function* lists(): Iterable<Batch> {
    for (let from = 1, files = queue.take(FILES_A_JOB); files.length > 0; files = queue.take(FILES_A_JOB)) {
      const batch = { from, to: from + files.length - 1 };
      writeShared(join(folder, SHARED.filesOf({ kind: 'file', batch })), files);
      yield batch;
      from += files.length;
    }
  }
  // A worker does not know which records use a file that failed.
  const listener: Partial<JobListener> = {
    ...tally,
    warn,
    rejected: ({ id, reason }) => queue.fail(String(id), reason),
  };

  return {
    want: (wanted) => queue.add(wanted),
    isWanted: (file) => queue.has(file),
    async finish(progress) {
      const task = progress.start('files', queue.size);
      for await (const [{ to }, { calls }] of dispatcher.results({ kind: 'file' }, lists())) {
        replay<JobListener>(calls, listener);
        task.update(to);
      }
      for (const { file, reason, usedBy } of queue.failures())
        tally.rejected({ kind: 'file', id: file, reason, usedBy });
      task.finish();
    },
    close: async () => queue.close(),
  };
}
