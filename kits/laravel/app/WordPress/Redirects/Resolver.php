<?php

namespace App\WordPress\Redirects;

/** Says where one old address leads, in one hop, as `etl redirects resolve` does. */
class Resolver
{
    private const TRACKING = '~^(?:utm_\w+|fbclid|gclid|gbraid|wbraid|dclid|msclkid|yclid|igshid|mc_[ce]id|_ga|_gl|_hs\w+)=~i';

    /** The parameters by which WordPress is asked for one record. */
    private const WORDPRESS_ID = '~(?:^|&)(?:p|page_id|attachment_id|cat|author)=\d~i';

    private const LONGEST_MATCHED_PATH = 4000;

    private const MOST_COMBINED_PARAMETERS = 4;

    private const MOST_SINGLE_PARAMETERS = 20;

    private string $path;

    private string $query;

    /**
     * @param  string  $address  Root-relative, as it was requested.
     * @param  string|null  $host  Given only where one language of the old site had it for its own.
     */
    public function __construct(private RedirectTable $table, string $address, private ?string $host = null)
    {
        // Databases refuse text that is not UTF-8.
        [$this->path, $this->query] = Address::split(
            mb_check_encoding($address, 'UTF-8') ? $address : Address::encode($address)
        );
    }

    /** Null for a page of the new site, and for an address of which nothing is known. */
    public function resolve(): ?Answer
    {
        return $this->matchHost() ?? $this->matchQuery() ?? $this->matchPath();
    }

    /**
     * Resolves only what a route would mistake for its own address: `/?p=12`, `/about/` or `/index.php`.
     * An address in its plain form, with no parameters but those for tracking, costs no query.
     */
    public function resolveLookalike(): ?Answer
    {
        $isPlain = Address::key($this->path) === Address::readable($this->path);

        return $isPlain ? $this->matchHost() ?? $this->matchQuery() : $this->resolve();
    }

    private function matchHost(): ?Answer
    {
        $redirect = $this->host && ! preg_match(self::WORDPRESS_ID, $this->query) ? $this->exact("//{$this->host}{$this->path}") : null;

        return $redirect && $redirect->new_url !== Address::readable($this->path) ? Answer::from($redirect)->withQuery($this->query) : null;
    }

    private function matchQuery(): ?Answer
    {
        $parameters = Address::parameters($this->query);
        $sets = $this->combinations(preg_grep(self::TRACKING, $parameters, PREG_GREP_INVERT));
        $keys = array_map(fn (array $set) => Address::key($this->path, implode('&', $set)), $sets);
        $redirects = $keys ? $this->table->exact(...$keys) : [];

        foreach ($keys as $position => $key) {
            if (isset($redirects[$key])) {
                return Answer::from($redirects[$key])->withQuery(implode('&', array_diff($parameters, $sets[$position])));
            }
        }

        return null;
    }

    private function matchPath(): ?Answer
    {
        if ($this->path === '/') {
            return null;
        }
        $readable = Address::readable($this->path);
        $exact = $this->exact($this->path);
        // A redirect from a page's other spellings is how pages without a record, such as the feed, are known.
        if ($exact?->new_url === $readable) {
            return null;
        }
        $answer = $exact ? Answer::from($exact) : $this->matchPatterns();
        if (! $answer || $this->table->hasPage($readable)) {
            return null;
        }
        // `/index.php?p=12` asked for one post. If that is not public, the front page is no answer.
        if ($answer->location === '/' && preg_match(self::WORDPRESS_ID, $this->query)) {
            return null;
        }

        return $answer->withQuery($this->query);
    }

    private function matchPatterns(): ?Answer
    {
        $encoded = Address::encode($this->path);
        foreach (strlen($encoded) > self::LONGEST_MATCHED_PATH ? [] : $this->table->patterns() as $pattern) {
            // A regex that PHP cannot compile must not take the others with it.
            $answer = rescue(fn () => $pattern->answerTo($encoded));
            if (! $answer) {
                continue;
            }
            $mayBeOld = $pattern->hasGroups() && str_starts_with($answer->location, '/');
            if ($mayBeOld && $redirect = $this->exact(Address::split($answer->location)[0])) {
                $onward = Answer::from($redirect);
                $isPermanent = $onward->location !== null && $onward->status === 301;

                return new Answer($answer->redirectId, $isPermanent ? $answer->status : $onward->status, $onward->location);
            }
            if ($answer->location === null || ! $pattern->isEndpoint()) {
                return $answer;
            }
        }

        return null;
    }

    private function exact(string $path): ?object
    {
        $key = Address::key($path);

        return $this->table->exact($key)[$key] ?? null;
    }

    /**
     * @param  array<string>  $parameters
     * @return list<list<string>> The sets of parameters that a redirect could be keyed by, largest first.
     */
    private function combinations(array $parameters): array
    {
        sort($parameters, SORT_STRING);
        if (count($parameters) > self::MOST_COMBINED_PARAMETERS) {
            return [$parameters, ...array_chunk(array_slice($parameters, 0, self::MOST_SINGLE_PARAMETERS), 1)];
        }
        $sets = [[]];
        foreach ($parameters as $parameter) {
            $sets = [...$sets, ...array_map(fn (array $set) => [...$set, $parameter], $sets)];
        }
        array_shift($sets);
        usort($sets, fn (array $a, array $b) => count($b) <=> count($a));

        return $sets;
    }
}
