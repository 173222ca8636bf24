import { beforeAll, describe, expect, test } from 'vitest';
import { verifyPassword } from '../../../src/passwords/index.ts';
import { hasLaravel, scaffoldedApp } from '../../support/laravel.ts';

// Made by PHP 8.2 and WordPress's phpass class, from this password with its quotes escaped as WordPress's forms do.
const TYPED = `it's "é" \\ 🍞`;
const ESCAPED = TYPED.replace(/['"\\]/g, '\\$&');
const HASHES = {
  phpass: '$P$B9eBFQVUBK9WVBs9emPB6hZ267TRPq.',
  'phpBB style': '$H$B9eBFQVUBK9WVBs9emPB6hZ267TRPq.',
  'WordPress 6.8': '$wp$2y$04$x/nNuFhkaE.WJPKr/abwPu9bIVTIvdCrEGldc7pJehT98NrlB9luC',
  bcrypt: '$2y$04$YvKPvvPj4IMdRrhQ.K/0TuLVscP6yBDQXKCJH.e.p5aXxRMqSrH1e',
  'bcrypt as 2a': '$2a$04$YvKPvvPj4IMdRrhQ.K/0TuLVscP6yBDQXKCJH.e.p5aXxRMqSrH1e',
  MD5: 'ddb063b7c53d7aae4426d83647186e2f',
  'phpass of the unescaped password': '$P$Bi64z6wTmtauo31/.FgabjE3Gnu/f//',
};

const USERS = `
  $userWith = fn ($hash) => User::create(['name' => 'A', 'email' => uniqid('', true).'@mail.example', 'password' => $hash]);
  $as = fn ($user, $password) => ['email' => $user->email, 'password' => $password];`;

describe.skipIf(!hasLaravel)('passwords', () => {
  let app;
  beforeAll(async () => {
    app = await scaffoldedApp();
  });

  test('the hasher answers as wp-etl/passwords does, and throws on nothing', async () => {
    const hashes = [
      ...Object.values(HASHES),
      ...['', '*', null, '$P$', `${HASHES.MD5}\n`, 'd41d8cd98f00b204e9800998ecf8427e', HASHES.bcrypt.slice(0, -1)],
      HASHES.bcrypt.replace('$04$', '$31$'),
      HASHES['WordPress 6.8'].replace('$04$', '$20$'),
      HASHES.phpass.replace('$P$B', '$P$S'),
      '$argon2id$v=19$m=65536,t=4000000,p=1$c2FsdHNhbHQ$aGFzaGhhc2hoYXNoaGFzaA',
    ];
    const attempts = [TYPED, ` ${TYPED}\n`, ESCAPED, `${TYPED}\u00A0`, '', '*', 'x'.repeat(5000), [TYPED]];
    const pairs = hashes.flatMap((hash) => [...attempts, hash].map((typed) => [typed, hash]));
    const [answers, expected] = await Promise.all([
      app.evaluate('return array_map(fn ($pair) => Hash::check(...$pair), $input);', pairs),
      Promise.all(pairs.map(([typed, hash]) => verifyPassword(typed, hash))),
    ]);
    expect(pairs.filter((_, at) => answers[at])).toEqual(pairs.filter((_, at) => expected[at]));
    expect(answers).toContain(true);
  });

  test("a login with any kind of hash replaces it with the application's own, without the stray spaces", async () => {
    const results = await app.evaluate(
      `${USERS}
      $argon = array_map(fn ($kind) => password_hash(addslashes($input['typed']), $kind, ['memory_cost' => 64]), [PASSWORD_ARGON2I, PASSWORD_ARGON2ID]);
      return array_map(function ($hash) use ($input, $userWith, $as) {
        $user = $userWith($hash);
        $loggedIn = Auth::attempt($as($user, " {$input['typed']} "));
        $new = $user->fresh()->password;
        return [$loggedIn, substr($new, 0, 7), password_verify($input['typed'], $new), Auth::attempt($as($user, $input['typed'])), $user->fresh()->password === $new];
      }, [...$input['hashes'], ...$argon]);`,
      { typed: TYPED, hashes: Object.values(HASHES) },
    );
    expect(results).toEqual(Array(Object.keys(HASHES).length + 2).fill([true, '$2y$05$', true, true, true]));
  });

  test('a failed or refused login changes no hash, nor does its password reach another account', async () => {
    const results = await app.evaluate(`${USERS}
      [$user, $other] = [$userWith(md5('right')), $userWith(md5('other'))];
      $answers = [Auth::attempt($as($user, 'wrong')), Auth::attemptWhen($as($user, 'right'), fn () => false)];
      Auth::getLastAttempted()->save();
      $answers[] = Auth::once($as($user, 'wrong'));
      Auth::validate($as($other, 'other'));
      Auth::login(Auth::getLastAttempted());
      return [...$answers, $user->fresh()->password === md5('right'), $other->fresh()->password === md5('other')];`);
    expect(results).toEqual([false, false, false, true, true]);
  });

  test('the cookie of "remember me" has the new hash, and a login for one request rehashes too', async () => {
    const results = await app.evaluate(`${USERS}
      [$user, $other] = [$userWith(md5('right')), $userWith(md5('other'))];
      Auth::attempt($as($user, 'right'), true);
      Auth::once($as($other, 'other'));
      $cookie = app('cookie')->queued(Auth::getRecallerName())->getValue();
      return [str_ends_with($cookie, $user->fresh()->password), password_verify('right', $user->fresh()->password), password_verify('other', $other->fresh()->password)];`);
    expect(results).toEqual([true, true, true]);
  });

  test("the application's own hashing stays as it is configured", async () => {
    const results = await app.evaluate(String.raw`${USERS}
      $spaced = $userWith(Hash::make(' spaced ', ['rounds' => 4]));
      $results['spaces'] = Auth::attempt($as($spaced, ' spaced ')) && password_verify(' spaced ', $spaced->fresh()->password);
      $results['contract'] = app(Illuminate\Contracts\Hashing\Hasher::class)->check('right', md5('right'));

      config(['hashing.driver' => 'argon2id']);
      $user = $userWith(md5('right'));
      $results['argon'] = Auth::attempt($as($user, 'right')) && str_starts_with($user->fresh()->password, '$argon2id$v=19$m=64,');

      Hash::extend('peppered', fn () => new class(['rounds' => 4, 'verify' => true]) extends Illuminate\Hashing\BcryptHasher {
        public function make($value, array $options = []) { return parent::make("pepper$value"); }
        public function check($value, $hash, array $options = []) { return parent::check("pepper$value", $hash); }
      });
      config(['hashing.driver' => 'peppered']);
      $results['custom'] = Hash::check('right', Hash::make('right')) && ! Hash::check('*', '*');
      return $results;`);
    expect(results).toEqual({ spaces: true, contract: true, argon: true, custom: true });
    expect(app.log()).not.toContain(app.root);
  });
});
