import fc from 'fast-check';
import { serialize } from 'php-serialize';
import { expect, test } from 'vitest';
import { readStoredValue } from '../../../src/support/php/stored-value.ts';
import { run } from '../../support/run.ts';

function read(stored) {
  const causes = [];
  return [JSON.stringify(readStoredValue(stored, (cause) => causes.push(cause))), ...causes];
}

test.each([
  ['an object with private fields', 'O:3:"Box":2:{s:6:"\0Box\0a";i:1;s:4:"\0*\0b";N;}', '{"a":1,"b":null}'],
  ['references', 'a:3:{i:0;a:1:{i:0;s:1:"x";}i:1;R:2;i:2;R:3;}', '[["x"],["x"],"x"]'],
  ['a reference to itself', 'O:1:"A":1:{s:4:"self";r:1;}', '{"self":null}'],
  ['a value serialized twice', serialize(serialize({ a: [1] })), '{"a":[1]}'],
  ['keys out of order', 'a:3:{i:5;b:1;s:1:"a";b:0;i:2;d:0.5;}', '{"5":true,"a":false,"2":0.5}'],
  ['__proto__', 'a:1:{s:9:"__proto__";a:1:{s:1:"x";i:1;}}', '{"__proto__":{"x":1}}'],
  [
    'huge and endless numbers',
    'a:3:{i:0;i:9007199254740993;i:1;d:INF;i:2;d:1.0E+25;}',
    '["9007199254740993","INF",1e+25]',
  ],
  ['an enum and an object with a format of its own', 'a:2:{i:0;E:6:"Suit:A";i:1;C:1:"A":3:{x;y}}', '["Suit:A","x;y"]'],
])('reads %s', (_, stored, json) => {
  expect(read(stored)).toEqual([json]);
});

test.each([
  [
    'a search and replace',
    'a:2:{i:0;s:40:"https://new.example/é";i:1;s:2:"say "hi"; ok";}',
    '["https://new.example/é","say \\"hi\\"; ok"]',
  ],
  ['a length that ends on a later quote', 'a:2:{i:0;s:13:"a";i:1;s:1:"b";}', '["a","b"]'],
  ['line ends that lost or gained a CR', 'a:2:{i:0;s:4:"a\nb";i:1;s:3:"a\r\nb";}', '["a\\r\\nb","a\\nb"]'],
  ['a replace within two layers', 's:21:"a:1:{i:0;s:3:"longer";}";', '["longer"]'],
])('repairs %s, and says so', (_, stored, json) => {
  expect(read(stored).slice(0, 2)).toEqual([json, 'repaired-meta']);
});

test('keeps what is beyond repair, too deep, or grows without bound', () => {
  const doubling = Array.from(
    { length: 60 },
    (_, level) => `i:${level + 1};a:2:{i:0;R:${level + 2};i:1;R:${level + 2};}`,
  ).join('');
  for (const stored of [
    'a:2:{i:0;s:1:"x";',
    `${'a:1:{i:0;'.repeat(5000)}N;${'}'.repeat(5000)}`,
    `a:61:{i:0;s:1:"x";${doubling}}`,
  ]) {
    expect(read(stored)).toEqual([JSON.stringify(stored), 'unreadable-meta']);
  }
});

test('a replace anywhere in a value is undone', () => {
  const word = fc.stringMatching(/^[a-zé "/:]{0,6}$/).map((text) => `${text}old`);
  fc.assert(
    fc.property(
      fc.array(fc.record({ url: word, more: fc.array(word) }, { noNullPrototype: true })),
      fc.constantFrom('o', 'a much longer name'),
      (value, name) => {
        expect(read(serialize(value).replaceAll('old', name))[0]).toBe(JSON.stringify(value).replaceAll('old', name));
      },
    ),
    { seed: 8, numRuns: 300 },
  );
});

test('the order of keys reaches the target', async () => {
  const result = await run({ posts: [{ id: 1, meta: { order: 'a:2:{i:5;s:1:"a";i:2;s:1:"b";}' } }] });
  expect(result.row('posts', 1).custom_fields).toBe('{"order":{"5":"a","2":"b"}}');
});
