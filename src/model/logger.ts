type Log = (facts: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that a run uses. */
export interface Logger {
  debug: Log;
  info: Log;
  warn: Log;
  error: Log;
}

export const SILENT: Logger = { debug() {}, info() {}, warn() {}, error() {} };
