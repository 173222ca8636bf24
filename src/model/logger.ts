type Log = (facts: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that a run uses. */
export interface Logger {
  debug: Log;
  info: Log;
  warn: Log;
  error: Log;
}

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** What happened to the latest records, kept at hand in case one of them fails. */
export interface Trail {
  /** `subject` is such as `post 12`. */
  note(subject: string, facts: Record<string, unknown>, message: string): void;
}
