<?php

namespace App\Providers;

use App\Http\Middleware\RedirectOldAddresses;
use App\WordPress\Passwords\RehashAtLogin;
use App\WordPress\Passwords\WordPressHashManager;
use Illuminate\Contracts\Http\Kernel;
use Illuminate\Support\Facades\Event;
use Illuminate\Support\ServiceProvider;

/** Keeps the passwords and the addresses of the WordPress site working. */
class WordPressServiceProvider extends ServiceProvider
{
    public function register(): void
    {
        // Laravel's hashing provider is deferred, and would replace a plain binding when it loads.
        $this->app->extend('hash', fn ($manager, $app) => new WordPressHashManager($app));
        $this->app->extend('hash.driver', fn ($driver, $app) => $app->make('hash'));
        $this->app->singleton(RehashAtLogin::class);
    }

    public function boot(): void
    {
        if (config('hashing.rehash_on_login', true)) {
            Event::subscribe(RehashAtLogin::class);
        }
        $this->app->make(Kernel::class)->pushMiddleware(RedirectOldAddresses::class);
    }
}
