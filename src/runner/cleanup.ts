interface Closable {
  close(): unknown;
}

/** Has a resource closed when the work ends, and returns it. */
export type Defer = <T extends Closable>(resource: T) => T;

/** Runs `work`, and then closes what it opened, the last first, whether or not it succeeded. */
export async function withCleanup<T>(work: (defer: Defer) => Promise<T>): Promise<T> {
  const opened: Closable[] = [];
  try {
    return await work((resource) => {
      opened.unshift(resource);
      return resource;
    });
  } finally {
    for (const resource of opened) await resource.close();
  }
}
