<?php

namespace App\WordPress\Passwords;

use Illuminate\Auth\Events\Attempting;
use Illuminate\Auth\Events\Authenticated;
use Illuminate\Auth\Events\Failed;
use Illuminate\Auth\Events\Validated;
use Illuminate\Contracts\Events\Dispatcher;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Support\Facades\Hash;

/**
 * Replaces an old hash when its user logs in.
 *
 * Laravel does so by itself since version 11, but from the password as it was typed. WordPress's hashes forgive a stray
 * space, which would then become part of the password, so this comes first in every version.
 */
class RehashAtLogin
{
    private ?string $typed = null;

    /** The user who has a new hash that is not saved yet. */
    private ?Model $user = null;

    public function subscribe(Dispatcher $events): void
    {
        $events->listen(Attempting::class, [self::class, 'remember']);
        $events->listen(Validated::class, [self::class, 'prepare']);
        $events->listen(Authenticated::class, [self::class, 'save']);
        $events->listen(Failed::class, [self::class, 'forget']);
    }

    public function remember(Attempting $event): void
    {
        $this->forget();
        $typed = $event->credentials['password'] ?? null;
        $this->typed = is_string($typed) ? $typed : null;
    }

    /** The login may still be refused, but the "remember me" cookie is about to be made from the hash. */
    public function prepare(Validated $event): void
    {
        [$typed, $this->typed] = [$this->typed, null];
        $user = $event->user;
        $stored = $user instanceof Model ? ($user->getAttributes()[$this->column($user)] ?? null) : null;
        if ($typed === null || $stored === null || ! Hash::needsRehash($stored)) {
            return;
        }

        // Checked again, since what was typed may be left from an attempt for another account.
        foreach (array_unique([trim($typed), $typed]) as $password) {
            if (Hash::check($password, $stored)) {
                // bcrypt refuses some passwords. Their users keep the hash that they have.
                $this->setHash($user, rescue(fn () => Hash::make($password), $stored));
                $this->user = $user;

                return;
            }
        }
    }

    public function save(Authenticated $event): void
    {
        if ($event->user !== $this->user) {
            return;
        }
        [$user, $this->user] = [$this->user, null];
        $column = $this->column($user);
        // Not through the model: to its observers and to `updated_at`, the user has not changed.
        $user->newModelQuery()->whereKey($user->getKey())->toBase()
            ->where($column, $user->getRawOriginal($column))
            ->update([$column => $user->getAttributes()[$column]]);
        $user->syncOriginalAttribute($column);
    }

    public function forget(): void
    {
        if ($this->user) {
            $this->setHash($this->user, $this->user->getRawOriginal($this->column($this->user)));
        }
        $this->typed = $this->user = null;
    }

    /** Past any mutator, which would hash the hash. */
    private function setHash(Model $user, string $hash): void
    {
        $user->setRawAttributes([$this->column($user) => $hash] + $user->getAttributes());
    }

    private function column(Model $user): string
    {
        return method_exists($user, 'getAuthPasswordName') ? $user->getAuthPasswordName() : 'password';
    }
}
