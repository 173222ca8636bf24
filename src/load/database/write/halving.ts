import { BadDataError } from '../../../support/errors.ts';

/** Work that the target refuses is halved until the item at fault stands alone. */
export async function halving<Item>(
  items: Item[],
  work: (items: Item[]) => Promise<void>,
  onRefused: (item: Item, reason: string) => unknown,
): Promise<void> {
  try {
    if (items.length > 0) await work(items);
  } catch (error) {
    if (!(error instanceof BadDataError)) throw error;
    if (items.length === 1) return void (await onRefused(items[0] as Item, `the target refused it: ${error.message}`));
    const middle = Math.ceil(items.length / 2);
    await halving(items.slice(0, middle), work, onRefused);
    await halving(items.slice(middle), work, onRefused);
  }
}
