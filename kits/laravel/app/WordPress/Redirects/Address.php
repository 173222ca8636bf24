<?php

namespace App\WordPress\Redirects;

/**
 * Addresses are stored readable: letters of any script stand as they are, and only the ASCII characters that would
 * change an address's meaning are escaped.
 */
class Address
{
    /** The `match_key`: equal for any letter case, encoding, trailing slash, `index.php` or order of parameters. */
    public static function key(string $path, string $query = ''): string
    {
        $lowerCase = preg_replace('~/{2,}~', '/', self::lowerCase(self::decode($path)));
        $folded = rtrim(preg_replace('~/index\.php(?=/|\z)~', '', $lowerCase, 1), '/');
        $parameters = array_map(fn (string $parameter) => self::parameterKey($parameter), self::parameters($query));
        sort($parameters, SORT_STRING);

        return ($folded === '' ? '/' : self::escape($folded)).($parameters ? '?'.implode('&', $parameters) : '');
    }

    /** The stored form of a path, however it was encoded. */
    public static function readable(string $path): string
    {
        return self::escape(self::decode($path));
    }

    /** The address in ASCII alone, for a `Location` header. Escapes that are there already stay as they are. */
    public static function encode(string $address): string
    {
        return self::percentEncode('~[^\x21-\x7E]|["<>\\\\`{|}^]~', $address);
    }

    /** @return array{string, string, string} The path, the query without its `?`, and the fragment with its `#`. */
    public static function split(string $address): array
    {
        $rest = explode('#', $address, 2)[0];
        [$path, $query] = explode('?', $rest, 2) + [1 => ''];

        return [$path, $query, substr($address, strlen($rest))];
    }

    /** @return list<string> */
    public static function parameters(string $query): array
    {
        return preg_split('~&~', $query, flags: PREG_SPLIT_NO_EMPTY);
    }

    private static function parameterKey(string $parameter): string
    {
        return str_replace('&', '%26', self::escape(self::lowerCase(self::decode(strtr($parameter, '+', ' ')))));
    }

    /** Decodes what it can. WordPress cuts long slugs in the middle of a character. */
    private static function decode(string $text): string
    {
        return preg_replace_callback(
            '~(?:%[0-9a-f]{2})++~i',
            fn (array $run) => mb_check_encoding($decoded = rawurldecode($run[0]), 'UTF-8') ? $decoded : $run[0],
            $text,
        );
    }

    private static function escape(string $text): string
    {
        return self::percentEncode('#[^A-Za-z0-9_\-.~!&+,;=:@/\x{A0}-\x{10FFFF}]#u', $text);
    }

    private static function percentEncode(string $pattern, string $text): string
    {
        return preg_replace_callback($pattern, fn (array $match) => rawurlencode($match[0]), $text);
    }

    /** The keys have Greek's final sigma, which PHP gives only since 8.3. */
    private static function lowerCase(string $text): string
    {
        $finalSigma = "~\p{L&}[\p{M}'.:’]*+\KΣ(?![\p{M}'.:’]*+\p{L&})~u";

        return mb_strtolower(preg_replace($finalSigma, 'ς', $text), 'UTF-8');
    }
}
