import { expect, test } from 'vitest';
import { progressOn } from '../../src/commands/progress.ts';

function watch(isTTY) {
  const written = [];
  let time = 0;
  const task = progressOn({ isTTY, write: (text) => written.push(text) }, () => time).start('posts', 4000);
  for (const [at, done] of [
    [50, 5],
    [10_000, 1000],
  ]) {
    time = at;
    task.update(done);
  }
  task.finish();
  return written;
}

test('a terminal gets one bar with the rate and the time left, which is then cleared', () => {
  expect(watch(true).slice(1)).toEqual([
    '\r\u001B[Kposts     █████░░░░░░░░░░░░░░░ 1,000 of 4,000, 100/s, 30 s left',
    '\r\u001B[K',
  ]);
});

test('anything else gets plain lines', () => {
  expect(watch(false)).toEqual(['posts: 1,000 of 4,000, 100/s, 30 s left\n', 'posts: 4,000 in 10.0 s\n']);
});
