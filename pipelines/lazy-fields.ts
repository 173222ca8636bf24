/** Gives an object fields that are worked out when they are first read. */
export function addLazily<Base extends object, Fields>(
  object: Base,
  makers: { [Name in keyof Fields]: () => Fields[Name] },
): Base & Fields {
  for (const [name, make] of Object.entries<() => unknown>(makers)) {
    let value: unknown;
    const get = (): unknown => {
      value ??= make();
      return value;
    };
    const set = (given: unknown): void => {
      value = given;
    };
    Object.defineProperty(object, name, { enumerable: true, get, set });
  }
  return object as Base & Fields;
}
