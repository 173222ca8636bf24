<?php

namespace App\WordPress\Passwords;

use Illuminate\Hashing\Argon2IdHasher;
use Illuminate\Hashing\ArgonHasher;
use Illuminate\Hashing\BcryptHasher;
use Illuminate\Hashing\HashManager;

/** Checks WordPress's hashes too. New hashes are made by the driver in config/hashing.php, as before. */
class WordPressHashManager extends HashManager
{
    private const LARAVEL_DRIVERS = [BcryptHasher::class, ArgonHasher::class, Argon2IdHasher::class];

    public function check(
        #[\SensitiveParameter]
        $value,
        $hashedValue,
        array $options = []
    ): bool {
        if (! is_string($hashedValue) || is_array($value)) {
            return false;
        }
        $hash = new WordPressHash($hashedValue);

        return $hash->matches((string) $value)
            || ($this->driverKnowsMore($hash) && parent::check($value, $hashedValue, $options));
    }

    /** A driver is not asked in vain: since Laravel 11 it throws on a hash that is not of its own kind. */
    private function driverKnowsMore(WordPressHash $hash): bool
    {
        if (! in_array(get_class($this->driver()), self::LARAVEL_DRIVERS, true)) {
            return ! $hash->isOnlyForWordPress();
        }

        // The application may be configured with a cost above the limits for WordPress's hashes.
        return ! $hash->isVerifiable() && ! $this->needsRehash($hash->stored);
    }
}
