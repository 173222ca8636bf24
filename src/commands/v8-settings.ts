import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Where Node 20 stops by itself. Node 24 goes on to four times as much. */
const MOST_YOUNG_BYTES = 30e6;
const MILLISECONDS_BETWEEN_LOOKS = 100;
const MOST_BALLAST_PIECES = 1000;
/** An ordinary site stays below this. Above it, garbage is collected sooner, at some cost in time. */
const TIGHT_BYTES = 330e6;

/** Node 24 needs more memory than Node 20, and gains little from compiling less. */
const IS_OLD_V8 = Number.parseInt(process.versions.node, 10) < 22;

/** A run's time is spread over thousands of functions, and compiling each early, with all that it calls, costs more than it saves. */
export function compileLess(): void {
  if (!IS_OLD_V8) return;
  setFlagsFromString('--interrupt-budget=500000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=400');
}

/** A run holds little and discards much. Left alone, V8 lets the garbage grow to several times what is held. */
export function keepHeapSmall(): void {
  // Having seen one batch outlive a collection, V8 would put all later ones straight into the old generation.
  setFlagsFromString('--no-allocation-site-pretenuring');

  // Once Node has started, the young generation's limit cannot be set, but its growth can be stopped.
  // That stops it in every thread, so those start at their full size.
  setFlagsFromString('--min-semi-space-size=8');
  const setGrowth = whenChanged('--heap-growing-percent');
  const setYoungGrowth = whenChanged('--semi-space-growth-factor');
  /** Returns whether the young generation has its size. */
  const look = (): boolean => {
    setGrowth(isMemoryTight() ? 10 : 50);
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    // V8 shrinks it while the program waits, and then it has to grow again.
    const isFull = (young?.space_size ?? 0) >= MOST_YOUNG_BYTES;
    setYoungGrowth(isFull ? 1 : 2);
    return isFull;
  };
  // Loading the modules would double it twice between two looks, so it is brought to its size first.
  const ballast: unknown[] = [];
  while (!look() && !IS_OLD_V8 && ballast.length < MOST_BALLAST_PIECES) ballast.push(new Array(8000));
  setInterval(look, MILLISECONDS_BETWEEN_LOOKS).unref();
}

function isMemoryTight(): boolean {
  try {
    return process.memoryUsage.rss() > TIGHT_BYTES;
  } catch {
    // On Linux this reads a file, which a jail may lack.
    return false;
  }
}

function whenChanged(flag: string): (value: number) => void {
  let current: number | undefined;
  return (value) => {
    if (value !== current) setFlagsFromString(`${flag}=${value}`);
    current = value;
  };
}
