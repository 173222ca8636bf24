<?php

namespace App\Http\Middleware;

use App\WordPress\Redirects\Answer;
use App\WordPress\Redirects\RedirectTable;
use App\WordPress\Redirects\Resolver;
use Closure;
use Illuminate\Http\Request;
use Illuminate\Http\Response;
use Symfony\Component\HttpFoundation\Response as AnyResponse;

/** Answers the WordPress site's addresses from the `redirects` table. A failed lookup is reported, and fails no request. */
class RedirectOldAddresses
{
    /**
     * The table is asked when the application has no page, so that its own pages cost no query.
     * Set this to true if a catch-all route answers every address with 200.
     */
    private const ASK_TABLE_FIRST = false;

    /** The hosts that were one language's own on the old site, without `www.`, such as `fr.example.com`. */
    private const LANGUAGE_HOSTS = [];

    public function handle(Request $request, Closure $next): AnyResponse
    {
        if (! in_array($request->getRealMethod(), ['GET', 'HEAD'], true)) {
            return $next($request);
        }
        $host = preg_replace('/^www\./', '', $request->getHost());
        $resolver = new Resolver(new RedirectTable, $request->getRequestUri(), in_array($host, self::LANGUAGE_HOSTS, true) ? $host : null);

        $answer = rescue(fn () => self::ASK_TABLE_FIRST ? $resolver->resolve() : $resolver->resolveLookalike());
        if ($answer) {
            return $this->respond($request, $answer);
        }

        $response = $next($request);
        $hasNoPage = in_array($response->getStatusCode(), [404, 405], true);
        $answer = $hasNoPage && ! self::ASK_TABLE_FIRST ? rescue(fn () => $resolver->resolve()) : null;

        return $answer ? $this->respond($request, $answer) : $response;
    }

    /** Runs after the response is sent, so that no visitor waits for the write. */
    public function terminate(Request $request): void
    {
        if ($answer = $request->attributes->get(self::class)) {
            rescue(fn () => (new RedirectTable)->countHit($answer->redirectId));
        }
    }

    private function respond(Request $request, Answer $answer): Response
    {
        $request->attributes->set(self::class, $answer);
        abort_if($answer->location === null, $answer->status);

        return new Response('', $answer->status, ['Location' => $answer->location]);
    }
}
