import type { Warn } from '../../model/notices.ts';
import type { Tally } from '../../model/tally.ts';
import type { RunLog } from '../run-log.ts';
import type { Logs } from './open-logs.ts';

/** What hears of a run's findings. */
export interface Listener {
  warn: Warn;
  tallyOf(pipeline: string): Tally;
}

/** Passes findings on, and logs them on the way. */
export function logged(listener: Pick<RunLog, 'warn' | 'tallyOf'>, logs: Logs): Listener {
  return {
    warn(given) {
      // Its texts are often cut from a post, and V8 keeps all of the post for as long as anyone keeps the piece.
      const notice = structuredClone(given);
      listener.warn(notice);
      const { subject = 'site', cause, name, detail } = notice;
      logs.trail.note(subject, { name, detail }, `warning: ${cause}`);
    },
    tallyOf(pipeline) {
      const tally = listener.tallyOf(pipeline);
      const logger = logs.channel(pipeline);
      return {
        ...tally,
        rejected(reject) {
          const accepted = tally.rejected(reject);
          const subject = `${reject.kind} ${reject.id}`;
          if (accepted)
            return logger.info({ reason: reject.reason, accepted }, `${subject} is rejected, which the config accepts`);
          logs.writeTrail(pipeline, subject);
          logger.error({ reason: reject.reason }, `${subject} is rejected`);
        },
      };
    },
  };
}
