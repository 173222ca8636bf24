<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;

/** Eloquent has no keys of two columns, so add and delete roles through `$user->wordPressRoles()`. */
class UserRole extends Model
{
    public $incrementing = false;

    public $timestamps = false;

    protected $primaryKey = null;

    protected $fillable = ['role'];

    public function user(): BelongsTo
    {
        return $this->belongsTo(User::class);
    }
}
