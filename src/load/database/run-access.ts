import type { Notice, Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { Kind } from '../../model/source-table.ts';
import type { SharedRun } from '../../model/target.ts';
import type { Access, Work } from './access.ts';
import type { Catalog } from './catalog.ts';
import type { Destination } from './destinations.ts';
import { Ledger, type LedgerRun } from './ledger/ledger.ts';
import { ledgerTables } from './ledger/tables.ts';
import type { RowEncoder } from './rows/row-encoder.ts';
import type { Link } from './session.ts';
import type { Batch } from './write/batch.ts';

/** A run's way to the ledger and the tables. Unlike other commands, a run enters itself in the ledger. */
export class RunAccess implements Access {
  private readonly startedAt = new Date().toISOString();
  private hasWritten = false;
  usesOldSite = false;

  constructor(
    private readonly destination: Destination,
    /** For the tables as they will be. */
    public encoder: RowEncoder,
    private readonly run: SharedRun & LedgerRun,
    readonly options: Pick<TargetOptions, 'overwriteEdits' | 'prune'>,
    readonly warn: Warn,
  ) {}

  get catalog(): Catalog {
    return this.encoder.catalog;
  }

  readonly read = <T>(work: Work<T>): Promise<T> => this.destination.session.run((link) => this.workOn(link, work));

  /** A run is entered with its first change, so one that changes nothing leaves the target exactly as it was. */
  readonly commit = async <T>(work: Work<T>): Promise<T> => {
    const { destination, run } = this;
    const result = await destination.session.transaction(async (link) => {
      const entry = {
        id: run.id,
        site: run.site,
        source_kind: run.sourceKind,
        started_at: this.startedAt,
        finished_at: null,
        used_old_site: Number(this.usesOldSite),
      };
      if (!this.hasWritten) await new Ledger(link, run).enterRun(entry);
      return this.workOn(link, work);
    });
    this.hasWritten = true;
    return result;
  };

  /** The batch's notices are reported only once it has committed. */
  async commitBatch<T>(kind: Kind, work: (batch: Omit<Batch, 'drop'>) => Promise<T>): Promise<T> {
    const { run, encoder, options } = this;
    let notices: Notice[] = [];
    const result = await this.commit((ledger, store) => {
      notices = [];
      return work({ kind, ledger, store, notices, site: run.site, encoder, overwriteEdits: options.overwriteEdits });
    });
    notices.forEach(this.warn);
    return result;
  }

  async markFinished(): Promise<void> {
    if (!this.hasWritten) return;
    const finished_at = new Date().toISOString();
    await this.read(({ link }) =>
      ledgerTables(link).updateTable('etl_runs').set({ finished_at }).where('id', '=', this.run.id).execute(),
    );
  }

  private workOn<T>(link: Link, work: Work<T>): Promise<T> {
    return work(new Ledger(link, this.run), this.destination.storeIn(link, this.catalog));
  }
}
