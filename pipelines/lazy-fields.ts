export type Makers<Fields> = { [Name in keyof Fields]: () => Fields[Name] };

const MAKERS = Symbol('makers');

interface Holder {
  [MAKERS]: Record<string, () => unknown>;
}

/** One pair of accessors for each name. A pair for each record would keep its content alive until a full collection. */
const accessors = new Map<string, PropertyDescriptor>();

/** Gives an object fields that are worked out when they are read. */
export function addLazily<Base extends object, Fields>(object: Base, makers: Makers<Fields>): Base & Fields {
  Object.defineProperty(object, MAKERS, { value: { ...makers } });
  for (const name of Object.keys(makers)) Object.defineProperty(object, name, accessorsOf(name));
  return object as Base & Fields;
}

function accessorsOf(name: string): PropertyDescriptor {
  const pair = accessors.get(name) ?? {
    enumerable: true,
    get(this: Holder): unknown {
      return this[MAKERS][name]?.();
    },
    set(this: Holder, value: unknown): void {
      this[MAKERS][name] = () => value;
    },
  };
  accessors.set(name, pair);
  return pair;
}
