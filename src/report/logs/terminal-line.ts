import { printable } from '../text-report.ts';

const UUID_LENGTH = 36;

/** One of pino's JSON lines, for people. */
export function terminalLine(json: string): string {
  const { time, level, run_id: id, channel, msg, ...facts } = JSON.parse(json);
  const details = Object.entries(facts).map(
    ([key, value]) => `${key}=${typeof value === 'string' && !/\s/.test(value) ? value : JSON.stringify(value)}`,
  );
  const run = id.length === UUID_LENGTH ? id.slice(0, 8) : id;
  return printable([time.slice(11, 19), run, level.padEnd(5), `${channel}:`, msg, ...details].join(' '));
}
