{{-- A post's content with its stylesheet, which `etl run` writes: <x-wp-content :html="$post->content" /> --}}
@props(['html'])

@once('wp-content')
    <link rel="stylesheet" href="{{ asset('css/content.css') }}">
@endonce
<div {{ $attributes->merge(['class' => 'wp-content']) }}>{!! $html !!}</div>
