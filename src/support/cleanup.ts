interface Closable {
  close(): unknown;
}

/** Has a resource closed when the work ends, and returns it. */
export type Defer = <T extends Closable>(resource: T) => T;

/** Closes what was opened, the last first. */
export class Cleanup {
  private readonly opened: Closable[] = [];

  readonly defer: Defer = (resource) => {
    this.opened.unshift(resource);
    return resource;
  };

  readonly close = async (): Promise<void> => {
    for (const resource of this.opened) await resource.close();
  };
}

/** Runs `work`, and then closes what it opened, whether or not it succeeded. */
export async function withCleanup<T>(work: (defer: Defer) => Promise<T>): Promise<T> {
  const { defer, close } = new Cleanup();
  try {
    return await work(defer);
  } finally {
    await close();
  }
}
