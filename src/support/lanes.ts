/** Gives each call to one of `lanes` that is free, and has it wait while none is. */
export function sharedBy<Facts extends unknown[], Result>(
  lanes: ((...facts: Facts) => Promise<Result>)[],
): (...facts: Facts) => Promise<Result> {
  type Lane = (typeof lanes)[number];
  const free = [...lanes];
  const waiting: ((lane: Lane) => void)[] = [];
  return async (...facts) => {
    const lane = free.shift() ?? (await new Promise<Lane>((resolve) => waiting.push(resolve)));
    try {
      return await lane(...facts);
    } finally {
      const next = waiting.shift();
      if (next) next(lane);
      else free.push(lane);
    }
  };
}
