<?php

namespace App\Models;

use App\Models\Concerns\HasParent;
use Illuminate\Database\Eloquent\Builder;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;
use Illuminate\Database\Eloquent\Relations\BelongsToMany;

/** A product, whose `children` are its variations. Prices are strings, so that they stay exact. */
class Product extends Model
{
    use HasParent;

    public $timestamps = false;

    protected $hidden = ['restricted_fields'];

    protected $casts = [
        'sale_starts_at' => 'datetime',
        'sale_ends_at' => 'datetime',
        'is_featured' => 'boolean',
        'is_virtual' => 'boolean',
        'is_downloadable' => 'boolean',
        'attributes' => 'array',
        'related' => 'array',
        'custom_fields' => 'array',
        'restricted_fields' => 'array',
    ];

    /** Only these are on sale. */
    public function scopePublished(Builder $query): void
    {
        $query->where($this->qualifyColumn('status'), 'published');
    }

    /** Its page, with the text, the categories and the reviews. */
    public function post(): BelongsTo
    {
        return $this->belongsTo(Post::class)->published();
    }

    /** Also one that is not published. */
    public function anyPost(): BelongsTo
    {
        return $this->belongsTo(Post::class, 'post_id');
    }

    public function featuredMedia(): BelongsTo
    {
        return $this->belongsTo(Media::class);
    }

    public function gallery(): BelongsToMany
    {
        return $this->belongsToMany(Media::class, 'product_media')->orderBy('product_media.position');
    }

    protected function shownIf(): array
    {
        return ['status' => 'published'];
    }
}
