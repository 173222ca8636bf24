<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

/** One name in a post's byline. A guest has no user. Add and delete them through `$post->authors()`. */
class PostAuthor extends Model
{
    public $incrementing = false;

    public $timestamps = false;

    protected $primaryKey = null;

    protected $hidden = ['email'];

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
