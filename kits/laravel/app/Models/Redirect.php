<?php

namespace App\Models;

use App\WordPress\Redirects\Address;
use Illuminate\Database\Eloquent\Model;

class Redirect extends Model
{
    public $timestamps = false;

    protected $attributes = ['match_type' => 'exact', 'status_code' => 301];

    protected $casts = [
        'last_hit_at' => 'datetime',
    ];

    protected static function booted(): void
    {
        // A redirect is found by its key alone.
        static::saving(function (self $redirect) {
            [$path, $query] = Address::split($redirect->old_url);
            $redirect->match_key = $redirect->match_type === 'exact'
                ? Address::key($path, $query)
                : "{$redirect->match_type} {$redirect->old_url}";
        });
    }
}
