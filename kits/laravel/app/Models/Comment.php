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

    /** Only these are safe to show. */
    public function scopeApproved(Builder $query): void
    {
        $query->where($this->qualifyColumn('status'), 'approved');
    }

    public function post(): BelongsTo
    {
        return $this->belongsTo(Post::class);
    }

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
