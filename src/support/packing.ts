import { types } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { type Json, objectOf } from './json.ts';

type Entries = [string, unknown][];

/** The order of the keys, for each object whose order JavaScript would not keep. */
type Orders = Map<object, string[]>;

type Parcel<Value> = [value: Value, orders?: Orders];

/** Plain data as bytes, for another thread or machine. */
export function pack(value: unknown): Uint8Array {
  return sending(value, serialize);
}

export function unpack<Value>(bytes: Uint8Array): Value {
  return opened(deserialize(bytes));
}

/** Until it is collected, the data waits outside the heap, where it costs the garbage collector nothing. */
export function post(port: MessagePort, value: unknown): void {
  sending(value, (parcel) => port.postMessage(parcel));
}

/** All that was posted to the other end of a port, which is then closed. */
export function collect<Value>(port: MessagePort): Value[] {
  const values: Value[] = [];
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
    values.push(opened(next.message));
  port.close();
  return values;
}

function sending<Result>(value: unknown, send: (parcel: Parcel<unknown>) => Result): Result {
  try {
    return send([value]);
  } catch {
    // V8 refuses the proxies that `objectOf` makes, which are too rare to search every value for.
    const orders: Orders = new Map();
    const copy = rebuilt(value, (entries, original) => {
      const object = Object.fromEntries(entries);
      if (types.isProxy(original)) orders.set(object, Object.keys(original));
      return object;
    });
    return send([copy, orders]);
  }
}

function opened<Value>([value, orders]: Parcel<Value>): Value {
  if (!orders) return value;
  return rebuilt(value, (entries, original) => {
    const object = Object.fromEntries(entries);
    const keys = orders.get(original);
    return keys ? objectOf(keys.map((key) => [key, object[key] as Json])) : object;
  }) as Value;
}

/** A copy in which `make` has made each plain object, from the inside out. */
function rebuilt(value: unknown, make: (entries: Entries, original: object) => object): unknown {
  if (Array.isArray(value)) return value.map((item) => rebuilt(item, make));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, rebuilt(item, make)]));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return make(
    Object.entries(value).map(([key, item]) => [key, rebuilt(item, make)]),
    value,
  );
}
