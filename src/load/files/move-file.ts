import { urlBeside } from '../../model/address.ts';
import type { FileRequest, StoredFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { Tally } from '../../model/tally.ts';
import type { Target } from '../../model/target.ts';
import { Failure } from '../../support/http/failure.ts';
import { measured } from './measured.ts';
import { type Fetched, type FileOrigin, type Held, isMissing, type Save, type Saved } from './origin.ts';
import { isPlainPath, runsOnServer } from './safety.ts';
import type { Saver } from './saver.ts';
import type { FileStore, FileStores } from './stores/file-store.ts';

export interface FileParts {
  origin: FileOrigin;
  stores: FileStores;
  saver: Saver;
  maxMegabytes: number;
  tally: Tally;
  warn: Warn;
  overwriteEdits: boolean;
  target: Pick<Target, 'storedFiles' | 'recordFiles'>;
}

/** What the ledger should record of a file. */
export interface Moved {
  record: StoredFile;
  /** For a new file: gives it its name, once it is recorded. Were it the other way round, a kill could leave one that no rollback knows. */
  place?: () => Promise<void>;
}

/** The version of a copy that is another size of the picture. Its file counts as failed until the real one turns up. */
export const STAND_IN = 'stand-in';

/** Brings one file across. Returns nothing if the ledger is right as it is. Throws if it fails. */
export async function moveFile(
  request: FileRequest,
  recorded: StoredFile | undefined,
  parts: FileParts,
): Promise<Moved | undefined> {
  const { origin, stores, tally, warn, overwriteEdits } = parts;
  const store = request.isPrivate ? stores.private : stores.public;
  const { file, fallback } = request;
  if (!isPlainPath(file)) throw new Error('its name leads out of the uploads folder');
  if (runsOnServer(file)) {
    warn({ cause: 'executable-file', detail: file });
    return void tally.skipped('a server could run it');
  }
  const twin = await store.otherSpelling?.(file);
  if (twin && (await parts.target.storedFiles([twin])).has(twin))
    throw new Error(
      `this disk takes it for ${twin}: put the files on a case-sensitive disk, or rename one of the two in WordPress`,
    );

  // A file gets its name only when it is whole, so one that an earlier target left need not be downloaded again.
  const found = recorded ? undefined : await store.measure(file);
  if (found && origin.isSlow && !(await hasOtherSize(request, found.bytes, origin))) {
    tally.unchanged();
    return { record: { file, ...found, version: null, wasThere: true } };
  }

  // Reading every copy would cost a rerun as much as a first run, so the size decides until one is to be replaced.
  const hasItsSize = recorded && (await store.sizeOf(file)) === recorded.bytes;
  // One that no run has recorded may be the application's own, so it counts as edited unless it equals the original.
  let edited = found ?? (hasItsSize && !overwriteEdits ? undefined : await editOf(recorded, store));
  const held = (edited ? !overwriteEdits : hasItsSize) ? recorded : undefined;
  let place: Moved['place'];
  const saver = parts.saver(store, file, (whole) => {
    place = whole;
  });
  const save: Save = async (open, bytes) => {
    if (!overwriteEdits) edited ??= await editOf(held, store);
    return edited && !overwriteEdits ? measured(open(), parts.maxMegabytes) : saver(open, bytes);
  };
  let fetched: Fetched;
  try {
    fetched = await fetchFrom(request, origin, held, save).catch((error) => {
      // A bucket answers 403 for what it does not have.
      if (error instanceof Failure && error.kind === 'refused') return { missing: error.message };
      throw error;
    });
    if (isMissing(fetched) && fallback && isPlainPath(fallback) && !runsOnServer(fallback)) {
      const url = request.url && urlBeside(request.url, fallback);
      const whole = await fetchFrom({ ...request, file: fallback, url }, origin, held, save);
      if (!isMissing(whole)) warn({ cause: 'missing-size', detail: file });
      fetched = isMissing(whole) ? fetched : whole;
    }
    if (isMissing(fetched) && !held && !edited) {
      const saved = await fetchStandIn(request, origin, save);
      const failure = new Error(`${fetched.missing}; another size of the picture was copied under its name`);
      const placeAndFail = async (): Promise<void> => {
        await place?.();
        throw failure;
      };
      if (saved) return { record: { file, ...saved, version: STAND_IN }, place: placeAndFail };
    }
    if (isMissing(fetched)) throw new Error(fetched.missing);
  } catch (error) {
    // The copy from an earlier run still serves, whatever has become of the original.
    if (!held || held.version === STAND_IN) throw error;
    fetched = 'unchanged';
  }

  const brought = fetched === 'unchanged' || fetched.checksum === held?.checksum ? undefined : fetched;
  // A copy that equals the new original is no edit: a run was killed before it could record it.
  if (edited && !overwriteEdits && edited.checksum !== brought?.checksum) {
    if (found)
      throw new Error(
        `${store.name} has another file of this name, which posts show in its place: move that one away and run again`,
      );
    const detail = `it differs from what was copied${brought ? ', and it has changed in WordPress too' : ''}`;
    warn({ cause: 'edited-file', subject: `file ${file}`, detail });
    if (brought) tally.skipped('changed in WordPress, but edited in the new application');
    else tally.unchanged();
    return undefined;
  }
  const record = fetched === 'unchanged' ? undefined : { file, ...fetched, wasThere: found !== undefined };
  const finish = async (): Promise<void> => {
    await place?.();
    if (brought) tally.written(1);
    else tally.unchanged();
  };
  if (record && !recorded && !found) return { record, place: finish };
  await finish();
  return !record || (record.checksum === held?.checksum && record.version === held.version) ? undefined : { record };
}

/** Whether the original can be had, and is not of this size. Only a download whose stated size differs is read. */
export async function hasOtherSize(request: FileRequest, bytes: number, origin: FileOrigin): Promise<boolean> {
  let size = bytes;
  const note: Save = async (open, stated) => {
    // A server states the size after compression, or none.
    const isKnown = stated === bytes || !origin.isSlow;
    let read = 0;
    for await (const chunk of isKnown ? [] : open()) {
      read += chunk.length;
      if (read > bytes) break;
    }
    size = isKnown ? (stated ?? bytes) : read;
    return { bytes: size, checksum: '' };
  };
  await fetchFrom(request, origin, undefined, note).catch(() => {});
  return size !== bytes;
}

/** The stored file, if it is there and is not the one that was recorded. */
async function editOf(recorded: StoredFile | undefined, store: FileStore): Promise<Saved | undefined> {
  const stored = recorded && (await store.measure(recorded.file));
  return stored?.checksum === recorded?.checksum ? undefined : stored;
}

async function fetchStandIn(request: FileRequest, origin: FileOrigin, save: Save): Promise<Saved | undefined> {
  for (const file of request.standIns ?? []) {
    if (!isPlainPath(file) || runsOnServer(file)) continue;
    const url = request.url && urlBeside(request.url, file);
    const fetched = await fetchFrom({ ...request, file, url }, origin, undefined, save).catch(() => undefined);
    if (typeof fetched === 'object' && !isMissing(fetched)) return fetched;
  }
  return undefined;
}

async function fetchFrom(
  { file, url, isHotlink }: FileRequest,
  origin: FileOrigin,
  held: Held,
  save: Save,
): Promise<Fetched> {
  if (url && isHotlink) return origin.remote(url, held, save);
  const fetched = await origin.upload(file, held, save);
  return url && isMissing(fetched) ? origin.remote(url, held, save) : fetched;
}
