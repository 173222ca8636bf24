import { posix } from 'node:path';
import type { RecordContext } from '../../src/model/context.ts';
import type { FileRequest } from '../../src/model/files.ts';

/** For converting what visitors do not see. */
export function unshown(context: RecordContext): RecordContext {
  const wantFile: RecordContext['wantFile'] = (request) => context.wantFile({ ...request, isUnshown: true });
  return { ...context, wantFile };
}

/** For work of which a part is cut afterwards. `shownOf` gives the text that is left, or nothing if all is. */
export function withCutFiles<Result>(
  context: RecordContext,
  work: (context: RecordContext) => Result,
  shownOf: (result: Result) => string | undefined,
): Result {
  const requests: FileRequest[] = [];
  let want = (request: FileRequest): void => void requests.push(request);
  const result = work({ ...context, wantFile: (request: FileRequest) => want(request) });
  want = context.wantFile;
  const shown = requests.length > 0 ? shownOf(result) : undefined;
  const isShown = ({ file }: FileRequest): boolean => {
    if (shown === undefined) return true;
    const [name, id] = [posix.basename(file), context.index.mediaByFile(file)?.id];
    return shown.includes(name) || shown.includes(encodeURIComponent(name)) || new RegExp(`[:,[]${id}\\b`).test(shown);
  };
  for (const request of requests) (isShown(request) ? context : unshown(context)).wantFile(request);
  return result;
}
