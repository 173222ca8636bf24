<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;

class Setting extends Model
{
    public $incrementing = false;

    public $timestamps = false;

    protected $primaryKey = 'key';

    protected $keyType = 'string';

    protected $hidden = ['restricted_fields'];

    protected $casts = [
        'restricted_fields' => 'array',
    ];

    /** Such as `Setting::valueOf('tagline')`. */
    public static function valueOf(string $key): ?string
    {
        return static::query()->find($key)?->value;
    }
}
