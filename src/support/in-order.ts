/** Works on some items ahead, and gives the results in the items' order. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncIterable<[Item, Result]> {
  const running: Promise<[Item, Result]>[] = [];
  try {
    for (const item of items) {
      const next = work(item).then((result): [Item, Result] => [item, result]);
      // A failure is thrown when its turn comes.
      next.catch(() => {});
      running.push(next);
      yield* running.splice(0, running.length - ahead);
    }
    while (running.length > 0) yield* running.splice(0, 1);
  } finally {
    // What they read from is closed next.
    await Promise.allSettled(running);
  }
}
