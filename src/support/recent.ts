import { detached } from './detached.ts';

/** Keeps the results for the keys that were asked for lately. */
export class Recent<Key extends string | number, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();

  constructor(
    private readonly most: number,
    private readonly make: (key: Key) => Value,
  ) {}

  get(key: Key): Value {
    const known = this.young.get(key);
    if (known !== undefined || this.young.has(key)) return known as Value;
    const value = this.old.has(key) ? (this.old.get(key) as Value) : this.make(key);
    if (2 * this.young.size >= this.most) [this.old, this.young] = [this.young, new Map()];
    this.young.set(typeof key === 'string' ? (detached(key) as Key) : key, value);
    return value;
  }
}
