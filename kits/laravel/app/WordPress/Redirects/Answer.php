<?php

namespace App\WordPress\Redirects;

/** Where an old address leads. */
class Answer
{
    /** @param  ?string  $location  Percent-encoded, and root-relative inside the site. Null for 410 and 451. */
    public function __construct(public int $redirectId, public int $status, public ?string $location)
    {
    }

    public static function from(object $redirect): self
    {
        $location = $redirect->new_url === null ? null : Address::encode($redirect->new_url);

        return new self($redirect->id, $redirect->status_code, $location);
    }

    /** Passes on the parameters that played no part in the match. */
    public function withQuery(string $query): self
    {
        if ($query === '' || $this->location === null) {
            return $this;
        }
        [$path, $ownQuery, $fragment] = Address::split($this->location);
        $before = $ownQuery === '' ? '' : "{$ownQuery}&";

        return new self($this->redirectId, $this->status, "{$path}?{$before}".Address::encode($query).$fragment);
    }
}
