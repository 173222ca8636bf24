<?php

namespace App\WordPress\Passwords;

/** A stored password hash, of any kind that WordPress has used. */
class WordPressHash
{
    /** What wp-etl stores for a user who came without a hash. */
    private const NO_PASSWORD = '*';

    private const LONGEST_PASSWORD_BYTES = 4096;

    // A cost past these would let one login attempt occupy a core for many seconds.
    private const BCRYPT = '\$2[aby]\$(?:0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}';

    private const KINDS = [
        'wp-bcrypt' => '\$wp'.self::BCRYPT,
        'bcrypt' => self::BCRYPT,
        'phpass' => '\$[PH]\$[5-9A-I][./A-Za-z0-9]{30}',
        'md5' => '[0-9a-f]{32}',
        'argon2' => '\$argon2id?\$v=\d+\$m=\d{1,6},t=(?:\d|1[0-6]),p=(?:\d|1[0-6])(?:\$[+/A-Za-z0-9]+){2}',
    ];

    private ?string $kind = null;

    public function __construct(public string $stored)
    {
        foreach (self::KINDS as $kind => $pattern) {
            if (preg_match("~^{$pattern}\\z~", $stored)) {
                $this->kind = $kind;
            }
        }
    }

    /** False for a malformed hash, and for one with an absurd cost. */
    public function isVerifiable(): bool
    {
        return $this->kind !== null;
    }

    public function isOnlyForWordPress(): bool
    {
        return $this->stored === self::NO_PASSWORD || in_array($this->kind, ['wp-bcrypt', 'phpass'], true);
    }

    public function matches(
        #[\SensitiveParameter]
        string $typed
    ): bool {
        foreach ($this->isVerifiable() ? $this->spellingsOf($typed) : [] as $password) {
            if ($this->isHashOf($password)) {
                return true;
            }
        }

        return false;
    }

    /**
     * WordPress's forms trim a password and escape its quotes. Code that calls WordPress directly may not escape them.
     *
     * @return list<string>
     */
    private function spellingsOf(string $typed): array
    {
        // Laravel makes these kinds too, from the password exactly as it was typed.
        $mayBeLaravels = in_array($this->kind, ['bcrypt', 'argon2'], true);
        $spellings = $mayBeLaravels ? [$typed] : [];

        $password = trim($typed);
        if ($password === '' || strlen($password) > self::LONGEST_PASSWORD_BYTES) {
            return $spellings;
        }
        $spellings[] = addslashes($password);

        // Taken as it is, a typed `it\'s` would open the account whose password is `it's`.
        $looksEscaped = addslashes(strtr($password, ['\\\\' => '\\', '\\"' => '"', "\\'" => "'"])) === $password;
        if ($mayBeLaravels || ! $looksEscaped) {
            $spellings[] = $password;
        }

        return array_values(array_unique($spellings));
    }

    private function isHashOf(string $password): bool
    {
        return match ($this->kind) {
            'wp-bcrypt' => password_verify(
                base64_encode(hash_hmac('sha384', $password, 'wp-sha384', true)),
                substr($this->stored, strlen('$wp')),
            ),
            'bcrypt', 'argon2' => password_verify($password, $this->stored),
            'phpass' => hash_equals($this->stored, Phpass::hashLike($this->stored, $password)),
            'md5' => hash_equals($this->stored, md5($password)),
        };
    }
}
