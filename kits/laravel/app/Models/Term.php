<?php

namespace App\Models;

use App\Models\Concerns\HasParent;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsToMany;

/** A term of any taxonomy but categories and tags, as `taxonomy` says. */
class Term extends Model
{
    use HasParent;

    public $timestamps = false;

    protected $hidden = ['restricted_fields'];

    protected $casts = [
        'noindex' => 'boolean',
        'robots' => 'array',
        'acf_fields' => 'array',
        'custom_fields' => 'array',
        'restricted_fields' => 'array',
    ];

    public function posts(): BelongsToMany
    {
        return $this->belongsToMany(Post::class)->published();
    }

    /** Drafts and private posts too. */
    public function allPosts(): BelongsToMany
    {
        return $this->belongsToMany(Post::class);
    }
}
