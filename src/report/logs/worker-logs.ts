import { pino } from 'pino';
import type { Logger } from '../../model/logger.ts';
import type { LogOptions } from './log-options.ts';
import { LINE_FORMAT } from './open-logs.ts';
import { redacting, secretsIn } from './redact.ts';

const STDERR = 2;

/** A worker is a service: it writes JSON lines to stderr, and whatever runs it keeps them. Each logger adds `names`. */
export function workerLogs(settings: LogOptions): (names: () => Record<string, string>) => Logger {
  const logger = pino(
    { ...LINE_FORMAT, level: settings.logLevel ?? 'info' },
    pino.destination({ fd: STDERR, sync: true }),
  );
  const secrets = secretsIn(settings);
  return (names) => redacting(logger, secrets, () => ({ ...names(), channel: 'worker' }));
}
