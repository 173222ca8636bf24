import { LEGACY_ID, mayRenumber } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { idValue } from '../rows/column-value.ts';
import { type Keyed, lookupKey } from '../rows/row-store.ts';
import { takesUuid } from '../rows/schema-mismatches.ts';
import type { Batch, Candidate, Identified } from './batch.ts';
import { uuidOf } from './uuid.ts';

/** Finds each record's row: the one from an earlier run, one that matches, one with its own id, or one with a new id. */
export async function identify(candidates: Candidate[], batch: Batch): Promise<Identified[]> {
  const found = new Map<Candidate, Identified>();
  for (const group of groupBy(candidates, ({ table, key }) => `${table.name} ${key.name}`).values()) {
    const settle = (candidate: Candidate, id: string, origin: Identified['origin'], isNew: boolean): void =>
      void found.set(candidate, { id, origin, isNew, ...candidate });
    let rest: Candidate[] = group;
    for (const step of [fromLedger, byNaturalKey, byOwnId]) rest = await step(rest, group[0], settle, batch);

    const kept = group.flatMap((candidate) => found.get(candidate) ?? []).filter(({ isNew }) => isNew);
    const ids = await newIds(rest, group[0], new Set(kept.map(({ id }) => id)), batch);
    for (const [at, candidate] of rest.entries()) settle(candidate, String(ids[at]), 'created', true);
  }
  return candidates.flatMap((candidate) => found.get(candidate) ?? []);
}

/** Settles or drops the records that it can, and returns the others. */
type Step = (
  candidates: Candidate[],
  place: Keyed,
  settle: (candidate: Candidate, id: string, origin: Identified['origin'], isNew: boolean) => void,
  batch: Batch,
) => Promise<Candidate[]>;

const fromLedger: Step = async (all, place, settle, { kind, store, drop }) => {
  const refused = all.filter(({ earlier, values, plain, change }) => {
    const wanted = values[place.key.name]?.toString();
    const isOurs = earlier?.origin === 'created' && earlier.target_table === place.table.name;
    if (!isOurs || wanted === undefined || wanted === earlier.target_id || mayRenumber(kind, plain)) return false;
    drop(
      change,
      'rejected',
      `an earlier run gave it the ${place.key.name} ${earlier.target_id}, and the mapping now says ${wanted}: to change ids, run etl rollback first`,
    );
    return true;
  });
  const candidates = all.filter((candidate) => !refused.includes(candidate));
  const known = candidates.flatMap((candidate) => {
    const { earlier } = candidate;
    const stays =
      earlier?.target_table === place.table.name && (earlier.origin === 'created' || earlier.origin === 'matched');
    return stays ? { candidate, id: earlier.target_id, isOurs: earlier.origin === 'created' } : [];
  });
  const present = await hasRows(
    known.map(({ id }) => id),
    place,
    store,
  );
  const settled = new Set(known.filter(({ isOurs }, at) => isOurs || present[at]).map(({ candidate }) => candidate));
  for (const [at, { candidate, id, isOurs }] of known.entries()) {
    if (isOurs || present[at]) settle(candidate, id, isOurs ? 'created' : 'matched', !present[at]);
  }
  return candidates.filter((candidate) => !settled.has(candidate));
};

const byNaturalKey: Step = async (candidates, place, settle, { kind, store, ledger, drop }) => {
  const done = new Set<Candidate>();
  for (const group of groupBy(candidates, ({ plain }) => String(plain.match)).values()) {
    if (!group[0].plain.match?.length) continue;
    // WordPress takes a login or an email in any letter case.
    const lookup = { columns: group[0].plain.match, anyCase: kind === 'user' };
    const ids = await store.find(
      place,
      lookup,
      group.map(({ values }) => values),
    );
    const creators = await ledger.creatorsOf(
      kind,
      place.table.name,
      ids.flatMap((id) => id ?? []),
    );
    const seen = new Set<string | undefined>();

    for (const [at, candidate] of group.entries()) {
      const id = ids[at];
      const key = lookupKey(candidate.values, lookup, place.table);
      const isOurs = creators.some((entry) => entry.target_id === id);
      // Two terms may share a row. Two posts or two users may not, since one of them would be lost.
      if (id !== undefined && (!isOurs || kind === 'term')) {
        settle(candidate, id, isOurs ? 'merged' : 'matched', false);
        done.add(candidate);
      } else if (kind === 'term' && key !== undefined && seen.has(key)) {
        drop(candidate.change, 'postponed', 'the term that it is merged with is not in the target');
        done.add(candidate);
      }
      seen.add(key);
    }
  }
  return candidates.filter((candidate) => !done.has(candidate));
};

const byOwnId: Step = async (candidates, place, settle, batch) => {
  const { table, key } = place;
  const given = await ownIds(candidates, key.name, batch);
  const present = await hasRows([...given.values()], place, batch.store);
  const taken = new Set([...given.values()].filter((_, at) => present[at]));
  // A row with the record's own WordPress id is that record, from a run whose ledger is lost.
  const filter = { column: key.name, values: [...taken].map((id) => idValue(id, key)) };
  const holders =
    table.columns.has(LEGACY_ID) && taken.size > 0
      ? await batch.store.select(table.name, [key.name, LEGACY_ID], filter)
      : [];
  const twins = new Set(holders.map((row) => `${row[key.name]} ${row[LEGACY_ID]}`));

  return candidates.filter((candidate) => {
    const id = given.get(candidate);
    if (id === undefined) return !Object.hasOwn(candidate.refs, key.name);
    if (!taken.has(id)) settle(candidate, id, 'created', true);
    else if (
      candidate.plain.renumber ||
      (mayRenumber(batch.kind, candidate.plain) && !twins.has(`${id} ${candidate.values[LEGACY_ID]}`))
    )
      return true;
    else {
      const advice = `if the application wrote that row, give it another ${key.name} or delete it, and run again. In a mapping of your own, leave ${key.name} out of the row, or set renumber or match`;
      batch.drop(candidate.change, 'rejected', `${table.name} already has a row whose ${key.name} is ${id}: ${advice}`);
    }
    taken.add(id);
    return false;
  });
};

/** A key may be a reference, where a row adds to another record's. */
async function ownIds(candidates: Candidate[], key: string, { ledger, drop }: Batch): Promise<Map<Candidate, string>> {
  const ids = new Map<Candidate, string>();
  for (const [kind, group] of groupBy(candidates, ({ refs }) => refs[key]?.[0])) {
    const entries =
      kind &&
      (await ledger.entries(
        kind,
        group.map(({ refs }) => String(refs[key]?.[1])),
      ));
    for (const candidate of group) {
      const id = entries ? entries.get(String(candidate.refs[key]?.[1]))?.target_id : candidate.values[key]?.toString();
      if (id) ids.set(candidate, id);
      else if (entries) drop(candidate.change, 'postponed', `${candidate.refs[key]?.join(' ')} is not in the target`);
    }
  }
  return ids;
}

async function hasRows(ids: string[], place: Keyed, store: Batch['store']): Promise<boolean[]> {
  const wanted = ids.map((id) => ({ [place.key.name]: idValue(id, place.key) }));
  return (await store.find(place, { columns: [place.key.name] }, wanted)).map((id) => id !== undefined);
}

async function newIds(
  candidates: Candidate[],
  place: Keyed,
  taken: Set<string>,
  { kind, site, store }: Batch,
): Promise<(string | number)[]> {
  if (candidates.length === 0) return [];
  if (takesUuid(place.key)) return candidates.map(({ change }) => uuidOf(site, kind, change.sourceId));
  // Rows of this batch that keep their ids are not in the table yet.
  return (await store.nextIds(place, candidates.length + taken.size)).filter((id) => !taken.has(String(id)));
}
