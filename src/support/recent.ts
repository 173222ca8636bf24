import { detached } from './detached.ts';

/** Keeps the results for the keys that were asked for lately. */
export class Recent<Value> {
  private young = new Map<string, Value>();
  private old = new Map<string, Value>();

  constructor(private readonly most: number) {}

  get(key: string, make: (key: string) => Value): Value {
    const known = this.young.get(key);
    if (known !== undefined || this.young.has(key)) return known as Value;
    const value = this.old.has(key) ? (this.old.get(key) as Value) : make(key);
    if (2 * this.young.size >= this.most) [this.old, this.young] = [this.young, new Map()];
    this.young.set(detached(key), value);
    return value;
  }
}
