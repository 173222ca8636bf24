import { expect, test } from 'vitest';
import { utcOf } from '../../transforms/dates.ts';

test.each([
  ['2021-01-05 09:30:00', 'Europe/Berlin', '2021-01-05T08:30:00Z'],
  ['2021-03-28 03:30:00', 'Europe/Berlin', '2021-03-28T01:30:00Z'],
  // The hour that the clocks skip, and the one that they repeat.
  ['2021-03-28 02:30:00', 'Europe/Berlin', '2021-03-28T01:30:00Z'],
  ['2021-10-31 02:30:00', 'Europe/Berlin', '2021-10-31T00:30:00Z'],
  ['1965-06-01 12:00:00', 'America/New_York', '1965-06-01T16:00:00Z'],
  ['2021-01-01 00:00:00', '+05:45', '2020-12-31T18:15:00Z'],
  ['2021-01-01 00:00:00', 'UTC', '2021-01-01T00:00:00Z'],
  ['2021-02-30 00:00:00', 'UTC', null],
  ['', 'UTC', null],
])('%s in %s is %s', (local, zone, utc) => {
  expect(utcOf('0000-00-00 00:00:00', local, zone)).toBe(utc);
});
