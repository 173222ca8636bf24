import { DUMP_TOOLS, type DumpTool } from '../../backups/closing-lines.ts';
import { DumpSyntaxError, OUT_OF_TEXT, Scanner } from './scanner.ts';

export type DumpValue = string | Buffer | null;

/** It gets bytes in the columns that `isBinary` marks, and text in the others. */
export type RowHandler = ((values: DumpValue[]) => void) & { isBinary?: boolean[] };

export interface DumpHandler {
  useDatabase(name: string): void;
  createTable(name: string, columns: string[], isLatin1: boolean, definitions: string[]): void;
  /** phpMyAdmin adds the keys after the rows. `changes` are the statement's clauses. */
  alterTable?(name: string, changes: string[]): void;
  strayByte(): void;
  /** A line between statements that is not SQL, such as a warning of the tool that wrote the dump. */
  strayLine(): void;
  /** Returns where the statement's rows go, or nothing to pass over them. */
  insertInto(table: string, columns: string[] | undefined): RowHandler | undefined;
  /** Told of each row that is passed over. */
  skippedRow?(table: string): void;
}

/** Where the rows of an INSERT go: to a handler, or nowhere. */
type Rows = RowHandler | { skippedTable: string };

const INSERT_MODIFIERS = ['LOW_PRIORITY', 'DELAYED', 'HIGH_PRIORITY', 'IGNORE', 'INTO'];
const KEY_DEFINITIONS = ['PRIMARY', 'KEY', 'UNIQUE', 'INDEX', 'FULLTEXT', 'SPATIAL', 'CONSTRAINT', 'FOREIGN', 'CHECK'];
// biome-ignore format: a list of names reads best as one paragraph
const STATEMENTS = [
  'ALTER', 'ANALYZE', 'BEGIN', 'CALL', 'CHANGE', 'COMMIT', 'CREATE', 'DEALLOCATE', 'DELETE', 'DROP', 'EXECUTE', 'FLUSH',
  'GRANT', 'INSERT', 'LOCK', 'OPTIMIZE', 'PREPARE', 'RENAME', 'REPLACE', 'ROLLBACK', 'SELECT', 'SET', 'START', 'STOP',
  'TRUNCATE', 'UNLOCK', 'UPDATE', 'USE',
];
const BYTE_ORDER_MARK = '\xEF\xBB\xBF';
const MOST_MEGABYTES_A_ROW = 200;
const MOST_BYTES_A_ROW = MOST_MEGABYTES_A_ROW * 1e6;

/** Picks the tables and rows out of a stream of SQL, holding no more than a row at a time. Nothing is executed. */
export class DumpParser {
  private readonly scanner = new Scanner();
  private state: 'statement' | 'skipping' | Rows = 'statement';
  private delimiter = ';';
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private linesPassed = 0;
  private tool: DumpTool | undefined;
  private hasFooter = false;

  constructor(private readonly handler: DumpHandler) {}

  /** The line that is being read. */
  get line(): number {
    return this.linesPassed + countLines(this.scanner.text, this.scanner.at) + 1;
  }

  write(chunk: Buffer): void {
    this.waiting.push(chunk);
    this.waitingBytes += chunk.length;
    const unfinished = this.scanner.text.length - this.scanner.at;
    // An unfinished row is read again from its start, so let the text double first, but not past the limit.
    if (this.waitingBytes >= unfinished || unfinished + this.waitingBytes > MOST_BYTES_A_ROW) this.drain();
  }

  /** Reads what is still waiting, after the last chunk. */
  flush(): void {
    this.waiting.push(Buffer.from('\n'));
    this.waitingBytes++;
    this.drain();
  }

  /** After `flush`: how the file shows that it was cut short, if it does. */
  get cut(): string | undefined {
    const { text, at } = this.scanner;
    if (this.state !== 'statement' || text.slice(at).trim()) return 'it ends in the middle of a statement';
    return this.tool && !this.hasFooter ? `it lacks ${this.tool.name}'s last line` : undefined;
  }

  private drain(): void {
    const { scanner } = this;
    this.linesPassed += countLines(scanner.text, scanner.at);
    const rest = scanner.text.slice(scanner.at);
    const bytes = Buffer.allocUnsafe(rest.length + this.waitingBytes);
    this.waiting.reduce((at, chunk) => at + chunk.copy(bytes, at), bytes.write(rest, 'latin1'));
    scanner.text = bytes.toString('latin1');
    scanner.at = 0;
    this.waiting = [];
    this.waitingBytes = 0;

    let settled = 0;
    try {
      for (; ; settled = scanner.at) {
        if (this.state === 'statement') this.readStatement();
        else if (this.state === 'skipping') this.skip();
        else if (typeof this.state === 'function') this.readRow(this.state);
        else this.skipRow(this.state.skippedTable);
      }
    } catch (error) {
      if (error !== OUT_OF_TEXT) throw error;
      scanner.at = settled;
    }
    if (scanner.text.length - scanner.at > MOST_BYTES_A_ROW)
      throw new DumpSyntaxError(`a row runs on for more than ${MOST_MEGABYTES_A_ROW} MB`);
  }

  private readStatement(): void {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.skipTrivia()) {
      this.readComment(scanner.text.slice(start, scanner.at));
      return;
    }
    // Joined files have a mark at each seam, and a comment may be all that a statement holds.
    if (scanner.takeMark(BYTE_ORDER_MARK) || scanner.takeMark(this.delimiter)) return;
    const keyword = scanner.keyword();
    if (keyword === 'DELIMITER') {
      this.delimiter = scanner.through('\n').trim() || ';';
      return;
    }
    const isCutWord =
      keyword !== '' && scanner.text[scanner.at] === '\n' && STATEMENTS.some((word) => word.startsWith(keyword));
    if (!STATEMENTS.includes(keyword) && !isCutWord) {
      // Read as a statement, its apostrophe would open a string that swallows what follows.
      scanner.through('\n');
      this.handler.strayLine();
      return;
    }
    if (this.tool?.closesTables && ['CREATE', 'INSERT'].includes(keyword)) this.hasFooter = false;
    let rows: Rows | undefined;
    if (keyword === 'USE') this.handler.useDatabase(scanner.identifier());
    else if (keyword === 'CREATE') this.readCreateTable();
    else if (keyword === 'ALTER') this.readAlterTable();
    else if (keyword === 'INSERT' || keyword === 'REPLACE') rows = this.readInsert();
    this.state = rows ?? 'skipping';
  }

  /** The first tool to name itself wrote the file. Another may have written tables for it. */
  private readComment(comment: string): void {
    this.tool ??= DUMP_TOOLS.find(({ opening }) => comment.startsWith(opening));
    this.hasFooter ||= this.tool !== undefined && comment.startsWith(this.tool.closing);
  }

  private readCreateTable(): void {
    const { scanner } = this;
    const start = scanner.at;
    while (scanner.takeKeyword('OR', 'REPLACE'));
    if (!scanner.takeKeyword('TABLE')) return;
    while (scanner.takeKeyword('IF', 'NOT', 'EXISTS'));
    const name = this.readTableName();
    if (!scanner.take('(')) return;
    const columns: string[] = [];
    const definitions = this.readClauses(')', () => {
      if (!scanner.takeKeyword(...KEY_DEFINITIONS)) columns.push(scanner.identifier());
    });
    while (scanner.peek() !== this.delimiter[0]) scanner.skipToken();
    this.handler.createTable(
      name,
      columns,
      /(?:CHARSET|CHARACTER SET|COLLATE)[ =]+latin1/i.test(scanner.text.slice(start, scanner.at)),
      definitions,
    );
  }

  private readAlterTable(): void {
    if (!this.scanner.takeKeyword('TABLE')) return;
    this.handler.alterTable?.(this.readTableName(), this.readClauses(this.delimiter.charAt(0)));
  }

  /** The texts between commas, up to `end`. `onEach` may read the start of one. */
  private readClauses(end: string, onEach?: () => void): string[] {
    const { scanner } = this;
    const clauses: string[] = [];
    do {
      scanner.peek();
      const start = scanner.at;
      onEach?.();
      for (let depth = 0; depth > 0 || !`,${end}`.includes(scanner.peek()); scanner.skipToken()) {
        depth += Number(scanner.peek() === '(') - Number(scanner.peek() === ')');
      }
      clauses.push(Buffer.from(scanner.text.slice(start, scanner.at), 'latin1').toString());
    } while (scanner.take(','));
    return clauses;
  }

  private readInsert(): Rows {
    const { scanner } = this;
    while (scanner.takeKeyword(...INSERT_MODIFIERS));
    const table = this.readTableName();
    const columns = scanner.peek() === '(' ? this.readList(() => scanner.identifier()) : undefined;
    const hasValues = scanner.takeKeyword('VALUES', 'VALUE');
    if (!hasValues) {
      // Runs out of text if the file is cut here, which is the better thing to say.
      scanner.skipToken();
      scanner.peek();
    }
    const onRow = this.handler.insertInto(table, columns);
    if (onRow && !hasValues) throw new DumpSyntaxError(`an INSERT into ${table} has no VALUES`);
    return onRow ?? { skippedTable: table };
  }

  private readRow(onRow: RowHandler): void {
    this.scanner.strayBytes = 0;
    const values = this.readList((at) => (onRow.isBinary?.[at] ? this.scanner.bytes() : this.scanner.value()));
    const more = this.scanner.take(',');
    onRow(values);
    for (; this.scanner.strayBytes > 0; this.scanner.strayBytes--) this.handler.strayByte();
    if (!more) this.state = 'skipping';
  }

  /** The values are not read, so a plugin's table may hold any expression. */
  private skipRow(table: string): void {
    const isRow = this.scanner.skipList();
    if (!isRow || !this.scanner.take(',')) this.state = 'skipping';
    if (isRow) this.handler.skippedRow?.(table);
  }

  private readTableName(): string {
    const name = this.scanner.identifier();
    if (!this.scanner.take('.')) return name;
    this.handler.useDatabase(name);
    return this.scanner.identifier();
  }

  private readList<T>(readItem: (at: number) => T): T[] {
    const items: T[] = [];
    this.scanner.expect('(');
    do items.push(readItem(items.length));
    while (this.scanner.take(','));
    this.scanner.expect(')');
    return items;
  }

  private skip(): void {
    if (this.delimiter === ';') this.scanner.skipPlain();
    if (this.scanner.takeMark(this.delimiter)) this.state = 'statement';
    else this.scanner.skipToken();
  }
}

function countLines(text: string, end: number): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
