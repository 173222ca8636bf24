import type { RecordContext } from '../src/model/context.ts';
import { messageOf } from '../src/support/errors.ts';

/** A user's handler that fails costs its own block or shortcode a warning, and the built-in conversion takes over. */
export function runHandler<Subject extends { name: string }>(
  handler: (subject: Subject) => unknown,
  subject: Subject,
  context: RecordContext,
): string | undefined {
  try {
    return checkedHtml(handler(subject));
  } catch (error) {
    context.warn('handler-failed', { name: subject.name, detail: messageOf(error) });
    return undefined;
  }
}

export function checkedHtml(html: unknown): string | undefined {
  if (html instanceof Promise) html.catch(() => {});
  if (html === undefined || typeof html === 'string') return html;
  throw new Error(
    `it returned ${html instanceof Promise ? 'a promise' : `a value of type ${typeof html}`}, not a string of HTML`,
  );
}
