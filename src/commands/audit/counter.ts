/** Some plugins make up a meta key for every record, so the number of rows needs a limit. */
const MOST_ROWS = 2000;
const OTHERS = '(others)';

/** Counts names within a few groups, in bounded memory. */
export class Counter<Row extends { count: number }> {
  private readonly rows = new Map<string, Row>();

  /** Adds one to a name's row, which `start` makes the first time. Past the limit, new names share one row. */
  add(group: string, name: string, start: (name: string) => Row): Row {
    const kept = this.rows.size < MOST_ROWS || this.rows.has(`${group} ${name}`) ? name : OTHERS;
    const row = this.rows.get(`${group} ${kept}`) ?? start(kept);
    this.rows.set(`${group} ${kept}`, row);
    row.count++;
    return row;
  }

  /** The commonest first. */
  list(): Row[] {
    return [...this.rows.values()].sort((a, b) => b.count - a.count);
  }
}
