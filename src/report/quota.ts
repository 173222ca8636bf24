export interface Limits {
  /** What each cause gets, however late it turns up. */
  leastOfCause: number;
  mostOfCause: number;
  /** What each name gets although its cause has had its share, so that a common shortcode cannot hide a rare one. */
  leastOfName: number;
  /** Past this, a cause gets only its least. */
  total: number;
}

interface Kind {
  cause: string;
  name?: string | undefined;
}

/** Shares out the room in the report, without knowing what is still to come. */
export class Quota {
  private readonly taken = new Map<string, number>();
  private total = 0;

  constructor(private readonly limits: Limits) {}

  hasRoom({ cause, name }: Kind): boolean {
    const { leastOfCause, mostOfCause, leastOfName, total } = this.limits;
    const ofCause = this.taken.get(cause) ?? 0;
    if (ofCause < leastOfCause) return true;
    if (this.total >= total) return false;
    return ofCause < mostOfCause || (this.taken.get(`${cause} ${name}`) ?? 0) < leastOfName;
  }

  take({ cause, name }: Kind): void {
    for (const key of [cause, `${cause} ${name}`]) this.taken.set(key, (this.taken.get(key) ?? 0) + 1);
    this.total++;
  }
}
