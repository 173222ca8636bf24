import type { Progress } from '../model/progress.ts';

interface Output {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\u001B[K';
/** Milliseconds between two updates. A log needs only a sign of life. */
const PAUSE = { terminal: 100, log: 5000 };

/** One bar that redraws itself on a terminal, and plain lines anywhere else. */
export function progressOn(output: Output, now: () => number = Date.now): Progress & { clear(): void } {
  const clear = (): void => void (output.isTTY && output.write(CLEAR_LINE));
  return {
    clear,
    start(label, total, unit) {
      const started = now();
      let shownAt = started;
      let first: number | undefined;
      const amount = (value: number): string =>
        unit ? `${(value / 1e6).toFixed(1)} MB` : Math.round(value).toLocaleString('en');
      const show = (text: string): void => {
        output.write(
          output.isTTY
            ? CLEAR_LINE + `${label.padEnd(10)}${text}`.slice(0, (output.columns || 80) - 1)
            : `${label}: ${text}\n`,
        );
      };
      if (output.isTTY) show('…');

      return {
        update(done) {
          // Files that moved while other work was shown do not count towards the rate.
          first ??= now() === started ? done : 0;
          if (!total || now() - shownAt < (output.isTTY ? PAUSE.terminal : PAUSE.log)) return;
          shownAt = now();
          const rate = ((done - first) * 1000) / (shownAt - started);
          const filled = Math.min(BAR_WIDTH, Math.round((BAR_WIDTH * done) / total));
          const bar = output.isTTY ? `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ` : '';
          show(
            `${bar}${amount(done)} of ${amount(total)}, ${amount(rate)}/s${rate > 0 ? `, ${duration((total - done) / rate)} left` : ''}`,
          );
        },
        finish() {
          if (output.isTTY) clear();
          else show(`${total === null ? 'done' : amount(total)} in ${((now() - started) / 1000).toFixed(1)} s`);
        },
      };
    },
  };
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
