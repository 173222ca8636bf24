type Listeners = Record<string, (...facts: never[]) => unknown>;

/** The calls that some functions got, as plain data, so that they can be made later, in order and in another thread. */
export type CallLog<Of> = {
  [Name in keyof Of]: Of[Name] extends (...facts: infer Facts) => unknown ? [Name, ...Facts] : never;
}[keyof Of][];

/** Gives a function of each name that only takes down how it was called. */
export function recordingTo<Of extends Listeners>(calls: CallLog<Of>, names: readonly (keyof Of)[]): Of {
  const writers = names.map((name) => [name, (...facts: unknown[]) => void calls.push([name, ...facts] as never)]);
  return Object.fromEntries(writers);
}

export function replay<Of extends Listeners>(calls: CallLog<Of>, listener: Partial<Of>): void {
  for (const [name, ...facts] of calls) listener[name]?.(...(facts as never[]));
}
