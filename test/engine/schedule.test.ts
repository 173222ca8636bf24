import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Schedule } from '../../src/engine/batches/schedule.ts';
import { post } from '../../src/support/packing.ts';
import { range } from '../support/site.ts';

const jobsOf = (count, bytes = 0) => range(count, (id) => ({ kind: 'post', batch: { from: id, to: id, bytes } }));

/** Lanes whose batches end when the test says so. */
function lanes() {
  const begun = [];
  const endings = new Map();
  const lane =
    (name) =>
    ({ batch: { from } }, outbox) =>
      new Promise((resolve, reject) => {
        begun.push(`${name} ${from}`);
        endings.set(from, (error) => {
          post(outbox, { records: [from] });
          error ? reject(error) : resolve();
        });
      });
  const end = async (id, error) => {
    endings.get(id)(error);
    await setImmediate();
  };
  return { begun, end, thread: lane('thread'), own: lane('own') };
}

test('results come in the order of the jobs, and a failure in its turn', async () => {
  const { end, thread } = lanes();
  const schedule = new Schedule(jobsOf(3), [thread, thread, thread]);
  await end(3, new Error('the third'));
  await end(2);
  await end(1);
  expect([(await schedule.next())(), (await schedule.next())()]).toEqual([[{ records: [1] }], [{ records: [2] }]]);
  await expect(schedule.next()).rejects.toThrow('the third');
});

test('the writing thread converts only while it waits, and not while another sets itself up', async () => {
  const { begun, end, thread, own } = lanes();
  const schedule = new Schedule(jobsOf(9), [thread], own);
  const first = schedule.next();
  await setImmediate();
  expect(begun).toEqual(['thread 1']);

  await end(1);
  await first;
  await end(2);
  await schedule.next();
  await setImmediate();
  expect(begun).toEqual(['thread 1', 'thread 2', 'thread 3']);

  schedule.next();
  await setImmediate();
  expect(begun.slice(3)).toEqual(['own 4']);
});

test('what waits to be written is bounded by count and by bytes, and a batch of any size goes alone', async () => {
  const begunOf = async (bytes) => {
    let count = 0;
    const lane = async () => void count++;
    const schedule = new Schedule(jobsOf(100, bytes), [lane, lane], lane);
    await setImmediate();
    await schedule.close();
    return count;
  };
  expect([await begunOf(0), await begunOf(2e6), await begunOf(50e6)]).toEqual([12, 3, 1]);
});

test('closing waits for the batches that have begun, and begins no more', async () => {
  const { begun, end, thread, own } = lanes();
  let isClosed = false;
  new Schedule(jobsOf(5), [thread], own).close().then(() => {
    isClosed = true;
  });
  await setImmediate();
  expect(isClosed).toBe(false);
  await end(1);
  expect([isClosed, begun]).toEqual([true, ['thread 1']]);
});
