<?php

namespace App\WordPress\Passwords;

/** The `$P$` hashes of WordPress before 6.8. */
class Phpass
{
    private const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

    /** The hash that this password has with the rounds and the salt of the stored one. */
    public static function hashLike(string $stored, string $password): string
    {
        $digest = md5(substr($stored, 4, 8).$password, true);
        for ($rounds = 2 ** strpos(self::ALPHABET, $stored[3]); $rounds > 0; $rounds--) {
            $digest = md5($digest.$password, true);
        }

        // Six bits a character, the low ones first.
        $bits = implode(array_map(fn (int $byte) => strrev(sprintf('%08b', $byte)), unpack('C*', $digest)));
        $characters = array_map(fn (string $six) => self::ALPHABET[bindec(strrev($six))], str_split($bits, 6));

        return substr($stored, 0, 12).implode($characters);
    }
}
