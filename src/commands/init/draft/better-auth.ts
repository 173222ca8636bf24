import type { Column, Table } from '../../../load/database/catalog.ts';
import { isRequired, writableColumns } from '../../types/types-text.ts';
import type { Cell, Children, Context } from './draft.ts';
import { USER_TIMES, withId } from './fields.ts';
import { isAmong } from './names.ts';
import { fitted } from './value-columns.ts';

/** Better Auth keeps a password in `account`, in a row whose provider is `credential` and whose account is the user's id. */
export function credentialAccounts(context: Context): Children[] {
  if (context.pair.kind !== 'user') return [];
  return context.tables.flatMap((table) => {
    const [user, provider, account, password] = ['userid', 'providerid', 'accountid', 'password'].map((name) =>
      writableColumns(table).find((column) => isAmong(column.name, name)),
    );
    if (!user || !provider || !account || !password) return [];
    if (user.references && user.references !== context.pair.table.name) return [];
    const given = new Map([
      [account, "ref('user', user.id)"],
      [password, 'user.passwordHash'],
    ]);
    return {
      table,
      foreignKey: user.name,
      // A rerun then leaves the user's other logins alone.
      scope: { column: provider, code: "'credential'" },
      rows: { when: 'user.passwordHash' },
      cells: writableColumns(table)
        .filter((column) => column !== user && column !== provider)
        .map((column) => (given.has(column) ? { column, code: given.get(column) } : otherCell(column, table, context))),
      note: "These are WordPress's hashes: have emailAndPassword.password.verify check them with wp-etl/passwords.",
    };
  });
}

function otherCell(column: Column, table: Table, context: Context): Cell {
  if (isAmong(column.name, USER_TIMES.names)) return { column, ...fitted(USER_TIMES, column, context) };
  const isShortKey = table.primaryKey.join() === column.name && column.type === 'text' && isRequired(column, table);
  return { column, code: isShortKey ? withId('user', 'wp-account-') : undefined };
}
