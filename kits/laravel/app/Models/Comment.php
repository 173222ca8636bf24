<?php

namespace App\Models;

use App\Models\Concerns\HasParent;
use Illuminate\Database\Eloquent\Builder;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

class Comment extends Model
{
    use HasParent;

    public const UPDATED_AT = null;

    protected $hidden = ['author_email', 'custom_fields'];

    protected $casts = [
        'custom_fields' => 'array',
    ];

    /** Only these are safe to show: approved, and on a published post. */
    public function scopeApproved(Builder $query): void
    {
        $query->where($this->qualifyColumn('status'), 'approved')->has('post');
    }

    public function post(): BelongsTo
    {
        return $this->belongsTo(Post::class)->published();
    }

    /** Also one that is not published. */
    public function anyPost(): BelongsTo
    {
        return $this->belongsTo(Post::class, 'post_id');
    }

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }

    protected function shownIf(): array
    {
        return ['status' => 'approved'];
    }
}
