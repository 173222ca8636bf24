<?php

namespace App\Models\Concerns;

use Illuminate\Database\Eloquent\Relations\BelongsTo;
use Illuminate\Database\Eloquent\Relations\HasMany;

trait HasParent
{
    public function parent(): BelongsTo
    {
        return $this->belongsTo(static::class, 'parent_id')->where($this->shownIf());
    }

    public function children(): HasMany
    {
        return $this->allChildren()->where($this->shownIf());
    }

    /** Also one that visitors may not see. */
    public function anyParent(): BelongsTo
    {
        return $this->belongsTo(static::class, 'parent_id');
    }

    /** Also those that visitors may not see. */
    public function allChildren(): HasMany
    {
        return $this->hasMany(static::class, 'parent_id');
    }

    /** The values of a row that visitors may see. */
    protected function shownIf(): array
    {
        return [];
    }
}
