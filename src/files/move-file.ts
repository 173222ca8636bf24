import { urlBeside } from '../model/address.ts';
import type { FileRequest, StoredFile } from '../model/files.ts';
import type { Warn } from '../model/notices.ts';
import type { Tally } from '../model/tally.ts';
import { Failure } from './http/failure.ts';
import { type Fetched, type FileOrigin, type Held, isMissing, type Save } from './origin.ts';
import { isPlainPath, runsOnServer } from './safety.ts';
import type { UploadStore } from './upload-store.ts';

export interface FileParts {
  origin: FileOrigin;
  store: UploadStore;
  tally: Tally;
  warn: Warn;
}

/** Brings one file across, and returns what the ledger should record of it, if that has changed. Throws if it fails. */
export async function moveFile(
  request: FileRequest,
  recorded: StoredFile | undefined,
  parts: FileParts,
): Promise<StoredFile | undefined> {
  const { origin, store, tally, warn } = parts;
  const { file, fallback } = request;
  if (!isPlainPath(file)) throw new Error('its name leads out of the uploads folder');
  if (runsOnServer(file)) {
    warn({ cause: 'executable-file', detail: file });
    return void tally.skipped('a server could run it');
  }
  // A file gets its name only when it is whole, so one that a killed run or an earlier target left can be trusted.
  const found = recorded ? undefined : await store.measure(file);
  if (found && origin.isSlow) {
    tally.unchanged();
    return { file, ...found, version: null, wasThere: true };
  }

  const held = recorded && (await store.holds(file, recorded.bytes)) ? recorded : undefined;
  const save = store.saverOf(file);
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
    if (isMissing(fetched)) throw new Error(fetched.missing);
  } catch (error) {
    // The copy from an earlier run still serves, whatever has become of the original.
    if (!held) throw error;
    fetched = 'unchanged';
  }

  if (fetched === 'unchanged' || fetched.checksum === held?.checksum) tally.unchanged();
  else tally.written(1);
  return fetched === 'unchanged' || (fetched.checksum === held?.checksum && fetched.version === held.version)
    ? undefined
    : { file, ...fetched, wasThere: found !== undefined };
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
