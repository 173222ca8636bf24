import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hashPassword, needsRehash, verifyPassword } from '../../src/passwords/index.ts';
import { etl, fileWith, run } from '../support/run.ts';
import { SAMPLE, siteSql } from '../support/site.ts';

// Made by PHP 8.2 and WordPress's phpass class, from this password with its quotes escaped as WordPress's forms do.
const TYPED = `it's "é" \\ 🍞`;
const HASHES = {
  phpass: '$P$B9eBFQVUBK9WVBs9emPB6hZ267TRPq.',
  'phpBB style': '$H$B9eBFQVUBK9WVBs9emPB6hZ267TRPq.',
  'WordPress 6.8': '$wp$2y$04$x/nNuFhkaE.WJPKr/abwPu9bIVTIvdCrEGldc7pJehT98NrlB9luC',
  bcrypt: '$2y$04$YvKPvvPj4IMdRrhQ.K/0TuLVscP6yBDQXKCJH.e.p5aXxRMqSrH1e',
  MD5: 'ddb063b7c53d7aae4426d83647186e2f',
  'phpass of the unescaped password': '$P$Bi64z6wTmtauo31/.FgabjE3Gnu/f//',
};

test.each(Object.entries(HASHES))(
  '%s takes the password as typed, with or without spaces around it',
  async (_, hash) => {
    const attempts = [TYPED, ` ${TYPED}\n`, `${TYPED}x`, `${TYPED}\u00A0`, TYPED.toUpperCase(), '', hash];
    expect(await Promise.all(attempts.map((typed) => verifyPassword(typed, hash)))).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
    expect(needsRehash(hash)).toBe(true);
  },
);

test('typing the escapes does not open the account', async () => {
  expect(await verifyPassword(TYPED.replace(/['"\\]/g, '\\$&'), HASHES.phpass)).toBe(false);
});

test('a malformed or empty hash, or one with an absurd cost, never matches', async () => {
  const absurd = [
    HASHES.bcrypt.replace('$04$', '$31$'),
    HASHES['WordPress 6.8'].replace('$04$', '$20$'),
    HASHES.phpass.replace('$P$B', '$P$S'),
  ];
  for (const hash of [
    '',
    '*',
    '*0',
    null,
    undefined,
    '$P$',
    HASHES.bcrypt.slice(0, -1),
    `${HASHES.MD5}\n`,
    ...absurd,
  ]) {
    expect(await verifyPassword(TYPED, hash)).toBe(false);
  }
  expect(await verifyPassword('', 'd41d8cd98f00b204e9800998ecf8427e')).toBe(false);
  expect(await verifyPassword([TYPED], HASHES.MD5)).toBe(false);
});

test('other work goes on during a check', async () => {
  for (const hash of [HASHES.phpass, HASHES.bcrypt.replace('$04$', '$10$')]) {
    let turns = 0;
    let checking = true;
    const turn = () => checking && setImmediate(() => turn(turns++));
    turn();
    await verifyPassword('wrong', hash);
    checking = false;
    expect(turns).toBeGreaterThan(10);
  }
});

test('a new hash verifies, needs no rehash, and counts every byte of a long password', async () => {
  const long = 'a'.repeat(80);
  for (const [typed, wrong, start] of [
    [String.raw` a\\b `, 'ab', '$2y$12$'],
    [`${long}'`, `${long}"`, '$wp$2y$12$'],
  ]) {
    const hash = await hashPassword(typed);
    expect([
      hash.startsWith(start),
      await verifyPassword(typed, hash),
      await verifyPassword(wrong, hash),
      needsRehash(hash),
    ]).toEqual([true, true, false, false]);
  }
  await expect(hashPassword(' ')).rejects.toThrow('between 1 and 4096');
});

test("the sample site's users can log in after the move", async () => {
  const hashes = (await run(SAMPLE.dump)).pairs('select login, password from users');
  expect([
    await verifyPassword('runner beans', hashes.secretary),
    await verifyPassword('compost heap', hashes.grower),
  ]).toEqual([true, true]);
});

test('a run counts the kinds of hash, names the accounts that need a reset, and shows no hash', async () => {
  const hashes = [HASHES.phpass, HASHES['phpBB style'], HASHES.MD5, '$argon2id$v=19$m=65536,t=4,p=1$c2FsdA$aGFzaA', ''];
  const source = fileWith(siteSql({ users: hashes.map((hash, position) => ({ id: position + 1, hash })) }));
  const result = await run(source);
  expect(result.passwords).toEqual({ phpass: 2, md5: 1, argon2: 1, none: 1 });
  expect(result.warned('unverifiable-password').map(({ detail }) => detail)).toEqual([
    'user4 (argon2)',
    'user5 (none)',
  ]);

  const { stdout, stderr, cwd } = await etl(['run', '--source', source, '--skip-files']);
  expect(stdout).toContain('1  Argon2: these users need a password reset');
  const shown =
    stdout +
    stderr +
    ['report.html', 'warnings.jsonl', 'rejects.jsonl'].map((name) => readFileSync(join(cwd, 'out', name))).join('');
  for (const hash of hashes.filter(Boolean)) expect(shown).not.toContain(hash);
});
