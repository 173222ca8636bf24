import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Where Node 20 stops by itself. Node 24 goes on to four times as much. */
const MOST_YOUNG_BYTES = 30e6;
const MILLISECONDS_BETWEEN_LOOKS = 100;

/** A run holds little and discards much. Left alone, V8 lets the garbage grow to several times what is held. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');

  // Once Node has started, the young generation's limit cannot be set, but its growth can be stopped.
  // That stops it in every thread, so those start at their full size.
  setFlagsFromString('--min-semi-space-size=8');
  let wasFull = false;
  const look = (): void => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    // V8 shrinks it while the program waits, and then it has to grow again.
    const isFull = (young?.space_size ?? 0) >= MOST_YOUNG_BYTES;
    if (isFull !== wasFull) setFlagsFromString(`--semi-space-growth-factor=${isFull ? 1 : 2}`);
    wasFull = isFull;
  };
  look();
  setInterval(look, MILLISECONDS_BETWEEN_LOOKS).unref();
}
