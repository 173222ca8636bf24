import type { ContentCount, NewSite, Presence } from '../model/new-site.ts';
import type { RunSummary } from '../model/summary.ts';
import { counted, number } from './wording.ts';

// What the terminal and the HTML report both say of the new site.

export function headingOf({ dry_run }: Pick<RunSummary, 'dry_run'>): string {
  return dry_run ? 'What the new site would have' : 'What the new site has';
}

export function notesOn(row: ContentCount, { files }: Pick<RunSummary, 'files'>): string[] {
  return [
    ...absences(row),
    ...(row.not_public > 0 ? [`${number(row.not_public)} not public in WordPress`] : []),
    ...(row.kind === 'media' && !files && row.present > 0 ? ['entries only: this run copied no files'] : []),
  ];
}

function absences({ missing, pending, left_out }: Presence): string[] {
  return Object.entries({ missing, 'not moved yet': pending, 'left out on purpose': left_out }).flatMap(
    ([text, count]) => (count > 0 ? `${number(count)} ${text}` : []),
  );
}

export function loginSentences({ logins }: NewSite): string[] {
  if (!logins || logins.accounts === 0) return [];
  const { accounts, keep_password, matched } = logins;
  const others = accounts - keep_password - matched;
  return [
    `${number(keep_password)} of ${counted(accounts, 'account')} ${keep_password === 1 ? 'keeps its' : 'keep their'} WordPress password.`,
    matched > 0 &&
      `${number(matched)} existed on the new site already, and ${matched === 1 ? 'keeps' : 'keep'} the password from there.`,
    others > 0 && `${number(others)} cannot log in without a new password.`,
  ].filter((sentence) => sentence !== false);
}

export function addressSentences({ addresses }: NewSite): string[] {
  const { total, present, unchanged, left_out } = addresses;
  const isElsewhere = total > 0 && left_out === total;
  const notes = absences(addresses);
  return [
    isElsewhere &&
      `The redirects for ${number(total)} old addresses are not stored in the new site. They have to be exported to its web server.`,
    !isElsewhere &&
      total > 0 &&
      `${number(present)} of ${number(total)} old addresses have a redirect${notes.length > 0 ? ` (${notes.join(', ')})` : ''}.`,
    unchanged > 0 && `${counted(unchanged, 'page')} ${unchanged === 1 ? 'keeps its' : 'keep their'} address.`,
  ].filter((sentence) => sentence !== false);
}

export function isPartial(site: NewSite | undefined): boolean {
  return site !== undefined && [...site.content, site.addresses].some(({ pending }) => pending > 0);
}
