<?php

namespace App\Models;

use App\Models\Concerns\HasParent;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsToMany;

class Tag extends Model
{
    use HasParent;

    public $timestamps = false;

    protected $casts = [
        'noindex' => 'boolean',
        'robots' => 'array',
        'acf_fields' => 'array',
        'custom_fields' => 'array',
    ];

    /** Drafts too: add `published()` for visitors. */
    public function posts(): BelongsToMany
    {
        return $this->belongsToMany(Post::class);
    }
}
