/** The columns that say who sees a row and what a user may do. In doubt they stay closed. */
import type { Column } from '../../../load/database/catalog.ts';
import { literal } from '../../types/source-text.ts';
import { takesFlag } from '../../types/types-text.ts';
import type { Cell, Context, Guard, Rule } from './draft.ts';
import { isAmong, wordsOf } from './names.ts';

interface Visibility {
  /** The status under which visitors saw the record. */
  status: string;
  openFlags: string;
  closedFlags: string;
  /** The values of an enum, the likeliest first. */
  open: string;
  closed: string;
}

const VISIBILITY: Partial<Record<string, Visibility>> = {
  post: {
    status: 'published',
    openFlags: 'published ispublished live islive public ispublic visible isvisible',
    closedFlags: 'draft isdraft private isprivate',
    open: 'published publish live public',
    // A hidden post may only be missing from the lists.
    closed: 'draft unpublished private',
  },
  comment: {
    status: 'approved',
    openFlags: 'approved isapproved published ispublished visible isvisible',
    closedFlags: 'pending ispending hidden ishidden',
    open: 'approved published visible',
    closed: 'pending unapproved hidden draft',
  },
};

const STATUS_COLUMNS = 'status state visibility poststatus publishstatus moderationstatus';
const PRIVILEGED = /\b(?:(?:super)?admin(?:istrator)?|superuser|owner|staff|moderator|editor)\b/;
const PLAIN_ROLES = 'subscriber reader viewer user member customer guest';

export const visibilityRule: Rule = (column, { pair: { kind }, dialect }) => {
  const visibility = VISIBILITY[kind];
  if (!visibility) return undefined;
  const status = literal(visibility.status);
  const isOpen = `${kind}.status === ${status}`;
  if (takesFlag(column, dialect) && isAmong(column.name, visibility.openFlags))
    return { code: isOpen, closed: 'false' };
  if (takesFlag(column, dialect) && isAmong(column.name, visibility.closedFlags))
    return { code: `${kind}.status !== ${status}`, closed: 'true' };
  if (!isAmong(column.name, STATUS_COLUMNS)) return undefined;

  const [open, closed] = [choiceAmong(column, visibility.open), choiceAmong(column, visibility.closed)];
  if (open && closed) return { code: `${isOpen} ? ${open} : ${closed}`, closed };
  // Where the application hides 'DRAFT', a guess of 'draft' would be shown.
  const guard = visibilityGuard(kind);
  if (open) return { code: open, guard };
  return column.type === 'text' && !column.choices
    ? { code: status, guard, todo: `Check that your application spells it ${status}.` }
    : { guard, todo: `Give the value for a ${kind} that visitors see.` };
};

/** Guards for what a table has no column to keep from visitors. */
export function guardsOf({ pair: { kind } }: Context, cells: Cell[]): Guard[] {
  if (kind === 'media') return [{ when: 'media.url === null', reason: 'a private file' }];
  if (kind === 'redirect' && !cells.some(({ code }) => code === 'redirect.matchType')) {
    const todo = 'The table has no column for the match type. `etl redirects export` has the patterns too.';
    return [{ when: "redirect.matchType !== 'exact'", reason: 'a pattern', todo }];
  }
  const guard = cells.some(({ closed }) => closed) ? undefined : visibilityGuard(kind);
  return guard ? [guard] : [];
}

function visibilityGuard(kind: string): Guard | undefined {
  const status = VISIBILITY[kind]?.status;
  return status === undefined
    ? undefined
    : {
        when: `${kind}.status !== ${literal(status)}`,
        reason: `not ${status}`,
        todo: `Only ${status} ${kind}s are taken, since no value is known that would hide the others.`,
      };
}

export const roleRule: Rule = (column, { pair, dialect }) => {
  if (pair.kind !== 'user') return undefined;
  const words = wordsOf(column.name).join(' ');
  const todo = 'Nobody is given privileges. user.roles has those from WordPress.';
  const isRole = /\broles?\b/.test(words);
  if (!isRole && takesFlag(column, dialect) && PRIVILEGED.test(words)) return { code: 'false', todo };
  const hasPrivileged = column.choices?.some((choice) => PRIVILEGED.test(wordsOf(choice).join(' ')));
  if (!isRole && !hasPrivileged && !/\b(?:permissions?|capabilities|access level|user type)\b/.test(words))
    return undefined;
  if (column.type === 'list') return { code: '[]', todo };
  const plain = choiceAmong(column, PLAIN_ROLES);
  if (plain) return { code: plain, todo };
  // The column's default may be any role, and would go to everyone who ever registered.
  return isRole && column.type === 'text' && !column.choices && !column.references
    ? { code: "'user'", todo: `Check that your application spells its plainest role 'user'. ${todo}` }
    : {
        guard: column.hasDefault
          ? { when: 'user.id > 0', reason: 'no role is chosen', todo: `Give ${column.name} a value, and delete this.` }
          : undefined,
        todo: 'Choose a role. user.roles has those from WordPress.',
      };
};

function choiceAmong({ choices = [] }: Column, names: string): string | undefined {
  const [choice] = names.split(' ').flatMap((name) => choices.filter((choice) => isAmong(choice, name)));
  return choice === undefined ? undefined : literal(choice);
}
