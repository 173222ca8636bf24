import { NOW } from '../../../model/mapping.ts';
import type { PostStatus } from '../../../model/records.ts';
import type { Kind } from '../../../model/source-table.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { mapValues } from '../../../support/collections.ts';
import type { JsonObject } from '../../../support/json.ts';
import { pathOf } from '../../ledger/addresses.ts';
import type { SqlValue, Table } from '../catalog.ts';
import { canonical } from '../compare/stored-values.ts';
import type { Layout } from '../ledger/tables.ts';
import { idValue } from '../rows/column-value.ts';
import type { Closing, FindClosings, Unwritten } from './closing.ts';

const NOT_PUBLIC: unknown[] = ['scheduled', 'draft', 'pending', 'private', 'protected'] satisfies PostStatus[];
const RESTRICTED = 'restricted_content';
/** These say who may still read a post. */
const WHO_MAY_READ = ['password', 'access'];

/** For the records that a mapping gives no `withdraw`, where it writes these columns. */
const USUAL_WITHDRAW: Partial<Record<Kind, JsonObject>> = {
  comment: { status: 'pending' },
  term: { path: null },
  media: { url: null },
  menu_item: { url: null },
};

/** Values that plainly hide a row, by the name of their column. */
const HIDING = [
  { column: /status|state|visibility/i, value: new RegExp(`^(?:${NOT_PUBLIC.join('|')}|hidden|unpublished)$`, 'i') },
  { column: /^(?:is_?)?(?:published|public|visible|live|active)(?:_?at|_?on)?$/i, value: /^(?:false|0|null)$/ },
  { column: /^(?:is_?)?(?:draft|private|hidden)$/i, value: /^(?:true|1)$/ },
];

/** A mapping without `withdraw` still shows how to unpublish, by the row that it makes of a post that is not public. */
function hidingValuesIn(values: Record<string, unknown>): JsonObject {
  const hides = ([name, given]: [string, unknown]): boolean =>
    HIDING.some(({ column, value }) => column.test(name) && value.test(String(given)));
  return Object.fromEntries(Object.entries(values).filter(hides)) as JsonObject;
}

function withdrawOf(kind: Kind, { withdraw, columns }: Layout): JsonObject {
  const usual = USUAL_WITHDRAW[kind] ?? {};
  return withdraw ?? (Object.keys(usual).every((name) => columns.includes(name)) ? usual : {});
}

/** Of rows that show what WordPress no longer does. */
export const unpublish: FindClosings = async (records, layout, { kind, store, encoder }) => {
  const table = encoder.catalog.get(layout.table);
  const key = table?.columns.get(layout.key);
  if (!table || !key) return [];
  const stated = withdrawOf(kind, layout);
  const telling = layout.columns.filter((name) => HIDING.some(({ column }) => column.test(name)));
  const columns = [...new Set([key.name, ...Object.keys(stated), ...telling, RESTRICTED])].filter((name) =>
    table.columns.has(name),
  );
  const values = records.map(({ entry }) => idValue(entry.target_id, key));
  const rows = new Map(
    (await store.select(table.name, columns, { column: key.name, values })).map((row) => [String(row[key.name]), row]),
  );
  const now = `${new Date().toISOString().slice(0, 19)}Z`;

  return records.flatMap(({ entry, change }: Unwritten): Closing | [] => {
    const row = rows.get(entry.target_id);
    if (!row) return [];
    const due = change?.rows?.values ?? {};
    const isUnstated = Object.keys(stated).length === 0 && change?.hides === 'all';
    const withdraw = isUnstated ? hidingValuesIn(due) : stated;
    const markers = markersOf(withdraw, table);
    const isDueHidden = isHidden(due, markers, table);
    const hidesAll = !change || isDueHidden || change.hides === 'all' || (pathOf(entry) !== null && !change.addresses);
    const hidesPart = (change?.hides === 'part' || due[RESTRICTED]) && !row[RESTRICTED];
    // A draft that goes into the trash is marked as deleted too.
    const isDone = isHidden(row, markers, table) && (change || entry.checksum === WITHDRAWN || !layout.withdraw);
    if (isDone || (!hidesAll && !hidesPart)) return [];

    const own = [...Object.keys(withdraw), ...WHO_MAY_READ].filter((name) => name in due && table.columns.has(name));
    const closed = isDueHidden
      ? Object.fromEntries(own.map((name) => [name, due[name] ?? null]))
      : mapValues(withdraw, (value) => (value === NOW ? now : value));
    const place = encoder.encode({ table: table.name, key: key.name, values: closed, refs: {}, children: [] });
    if (markers.size === 0 || typeof place === 'string') {
      const isShown = kind === 'comment' || (kind === 'post' && pathOf(entry) !== null);
      return isShown
        ? { entry, problem: `unpublish row ${entry.target_id} of ${table.name} in the new application` }
        : [];
    }
    return {
      entry,
      apply: (store) => store.update(place, [{ ...place.values, [key.name]: idValue(entry.target_id, key) }]),
      // Its comments go with a post that is withdrawn, but not with one that is only private.
      amend: { checksum: isDueHidden || !layout.withdraw ? '' : WITHDRAWN },
    };
  });
};

/** The values by which a row is known to be unpublished. A NULL beside others says little: a post may just have no date. */
function markersOf(withdraw: JsonObject, { columns }: Table): Map<string, unknown> {
  const all = Object.entries(withdraw).filter(([name]) => columns.has(name));
  const telling = all.filter(([, value]) => value !== null);
  return new Map(telling.length > 0 ? telling : all);
}

/** One marker is enough, since the application may unpublish in a way of its own. */
function isHidden(row: Record<string, unknown>, markers: Map<string, unknown>, { columns }: Table): boolean {
  return [...markers].some(([name, marker]) => {
    const [is, hidden] = [row[name], marker].map((value) => canonical(value as SqlValue, columns.get(name)));
    return name in row && (marker === NOW ? is !== null : is === hidden || NOT_PUBLIC.includes(is));
  });
}
