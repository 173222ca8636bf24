<?php

namespace App\WordPress\Redirects;

/** A prefix, regex or endpoint redirect. It is matched, in any letter case, against the percent-encoded path. */
class Pattern
{
    /** No pattern holds a control character. */
    private const DELIMITER = "\x01";

    private string $source;

    /** Percent-encoded, with `$1` to `$9` for the groups. */
    private ?string $target;

    public function __construct(private object $redirect)
    {
        $this->target = Answer::from($redirect)->location;
        if ($redirect->match_type !== 'prefix') {
            $this->source = self::forEncodedPaths($redirect->old_url);

            return;
        }
        $this->source = '^'.preg_quote(Address::encode(substr($redirect->old_url, 0, -1))).'(.*)$';
        if ($this->target !== null) {
            $this->target = preg_replace('~\*\z~', '\$1', str_replace('$', '%24', $this->target));
        }
    }

    public function answerTo(string $encodedPath): ?Answer
    {
        if (! preg_match(self::DELIMITER.$this->source.self::DELIMITER.'i', $encodedPath, $groups)) {
            return null;
        }
        $answer = Answer::from($this->redirect);
        if ($this->target !== null) {
            $location = preg_replace_callback('~\$(\d)~', fn (array $mark) => $groups[$mark[1]] ?? '', $this->target);
            // Two slashes would name a host, and a visitor must not get to choose one.
            $answer->location = preg_replace('~^/{2,}~', '/', $location);
        }

        return $answer;
    }

    /** Whether the destination depends on the address, so that it may be an old address itself. */
    public function hasGroups(): bool
    {
        return str_contains($this->target ?? '', '$');
    }

    /** An endpoint strips `/page/2` and the like, and applies only if what remains has an exact redirect. */
    public function isEndpoint(): bool
    {
        return $this->redirect->match_type === 'endpoint';
    }

    private static function forEncodedPaths(string $regex): string
    {
        // A group, since a quantifier after a letter has to cover all of its bytes.
        $encoded = preg_replace_callback(
            '~\\\\? |[^\x00-\x7F]~u',
            fn (array $letter) => '(?:'.Address::encode(ltrim($letter[0], '\\')).')',
            $regex,
        );

        // wp-etl accepts `[\w-.]`, which PHP takes for a broken range.
        return strtr($encoded, ['\\\\' => '\\\\', '\w-' => '\w\-', '\d-' => '\d\-', '\s-' => '\s\-']);
    }
}
