<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

/** An upload. `url` is its address, and `file` its path under the uploads folder. */
class Media extends Model
{
    public const UPDATED_AT = null;

    protected $table = 'media';

    protected $hidden = ['restricted_fields'];

    protected $casts = [
        'sizes' => 'array',
        'acf_fields' => 'array',
        'custom_fields' => 'array',
        'restricted_fields' => 'array',
    ];

    public function author(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
