import { pino } from 'pino';
import type { Logger, Trail } from '../../model/logger.ts';
import { messageOf } from '../../support/errors.ts';
import { newLogFile } from './log-files.ts';
import type { LogOptions } from './log-options.ts';
import { redacting, secretsIn } from './redact.ts';
import { terminalLine } from './terminal-line.ts';

/** Some batches' worth. */
const MOST_TRAILS = 2000;
const LONGEST_TRAIL = 50;
/** The summary names the rest, so the terminal need not scroll for minutes. */
const MOST_UNASKED_LINES = 10;

export const LINE_FORMAT = {
  base: null,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level: string) => ({ level }) },
};

export interface Logs {
  channel(name: string): Logger;
  trail: Trail;
  /** Writes what happened to a record before it failed, whatever the level. */
  writeTrail(channel: string, subject: string): void;
  /** Notes why the run ended. The caller tells the user. */
  failed(error: unknown): void;
  close(): void;
}

interface Outlets {
  logger?: (Logger & { child?(bindings: object, options: { level: string }): Logger }) | undefined;
  terminal?: ((line: string) => void) | undefined;
}

export function openLogs(settings: LogOptions, outlets: Outlets): Logs {
  const { usual, quiet, everything, close } = outlets.logger
    ? givenLogger(outlets.logger)
    : ownLoggers(settings, outlets);
  const secrets = secretsIn(settings);
  const on = (logger: Logger, channel: string): Logger =>
    redacting(logger, secrets, () => ({ run_id: settings.runId, channel }));
  const trails = new Map<string, Parameters<Logger['debug']>[]>();
  const isDebug = settings.logLevel === 'debug';

  return {
    close,
    channel: (name) => on(usual, name),
    failed: (error) => on(quiet, 'run').error({}, messageOf(error)),
    trail: {
      note(subject, facts, message) {
        if (isDebug) return on(usual, 'records').debug({ subject, ...facts }, message);
        const notes = trails.get(subject) ?? [];
        if (notes.length < LONGEST_TRAIL) notes.push([facts, message]);
        if (trails.size >= MOST_TRAILS && !trails.has(subject))
          for (const old of [...trails.keys()].slice(0, MOST_TRAILS / 2)) trails.delete(old);
        trails.set(subject, notes);
      },
    },
    writeTrail(channel, subject) {
      for (const [facts, message] of trails.get(subject) ?? [])
        on(everything, channel).debug({ subject, ...facts }, message);
      trails.delete(subject);
    },
  };
}

/** `quiet` stays off the terminal, and `everything` has no level. */
type Loggers = Record<'usual' | 'quiet' | 'everything', Logger> & { close(): void };

function givenLogger(logger: NonNullable<Outlets['logger']>): Loggers {
  return { usual: logger, quiet: logger, everything: logger.child?.({}, { level: 'debug' }) ?? logger, close() {} };
}

function ownLoggers({ out, runId, logLevel }: LogOptions, { terminal }: Outlets): Loggers {
  // Written at once, so that a killed run's log is whole.
  const file = pino.destination({ dest: newLogFile(out, runId), sync: true });
  const level = logLevel ?? 'info';
  let shown = 0;
  const both = (line: string): void => {
    file.write(line);
    if (logLevel || (!line.startsWith('{"level":"info"') && shown++ < MOST_UNASKED_LINES))
      terminal?.(terminalLine(line));
  };
  return {
    usual: pino({ ...LINE_FORMAT, level }, { write: both }),
    quiet: pino({ ...LINE_FORMAT, level }, file),
    everything: pino({ ...LINE_FORMAT, level: level === 'silent' ? level : 'debug' }, file),
    close: () => file.end(),
  };
}
