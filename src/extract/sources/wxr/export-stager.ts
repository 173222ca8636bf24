import { EtlError } from '../../../support/errors.ts';
import { CutShortError } from '../parts/part.ts';
import { InferredSettings } from '../staging/inferred-settings.ts';
import { RebuiltTables } from '../staging/rebuilt-tables.ts';
import type { Stage, Stager } from '../staging/stage.ts';
import { ExportAuthors } from './export-authors.ts';
import { cluesOf, stageItem } from './export-item.ts';
import { childrenNamed, ExportParser, field, type XmlElement } from './export-parser.ts';
import { ExportTerms } from './export-terms.ts';

/** Turns the files of one WXR export back into the tables that it was made from. */
export class ExportStager implements Stager {
  private readonly tables: RebuiltTables;
  private readonly terms: ExportTerms;
  private readonly authors: ExportAuthors;
  private readonly settings = new InferredSettings((slug) => this.terms.has('category', slug));
  private first: { file: string; link: string } | undefined;

  constructor(private readonly stage: Stage) {
    this.tables = new RebuiltTables(stage);
    this.terms = new ExportTerms(this.tables);
    this.authors = new ExportAuthors(this.tables);
  }

  async read(chunks: AsyncIterable<Buffer>, file: string): Promise<void> {
    const seen = new Map<string, string>();
    const onElement = (element: XmlElement): void => {
      if (element.name === 'link' && !seen.has('link')) this.checkSite(file, element.text.trim());
      if (!seen.has(element.name)) seen.set(element.name, element.text.trim());
      if (element.children.some(({ name }) => name.startsWith('wp:'))) seen.set('wp:', '');
      this.take(element, file);
    };
    const parser = new ExportParser(file, onElement, (cause, count) => this.stage.note(cause, file, count));
    for await (const chunk of chunks) parser.write(chunk);

    if (!parser.started)
      throw new EtlError(`${file} has no <channel> up to its end at line ${parser.line}: export the site again.`);
    if (!parser.complete) throw new CutShortError(file, `line ${parser.line}: it ends before </channel>`);
    if (!seen.has('wp:wxr_version') && !seen.has('wp:')) {
      throw new EtlError(`${file} is an RSS feed, not a WordPress export: download the export from Tools > Export.`);
    }
    if (!/^1\.[0-2]$/.test(seen.get('wp:wxr_version') ?? '')) this.stage.note('export-version', file);
  }

  finish(): void {
    this.terms.finish();
    this.authors.finish();
    for (const [name, value] of Object.entries(this.settings.options()))
      this.tables.insert('options', { option_name: name, option_value: value });
  }

  private take(element: XmlElement, file: string): void {
    if (element.name === 'item') this.takeItem(element, file);
    else if (element.name === 'wp:author') this.authors.declare(element);
    else if (element.children.length > 0) this.terms.declare(element);
    else this.settings.readHeader(element.name, element.text);
  }

  private takeItem(item: XmlElement, file: string): void {
    const login = field(item, 'dc:creator');
    const authorId = login ? this.authors.idOf(login) : 0;
    const post = stageItem(item, authorId ?? 0, file, this.tables);
    if (!post) {
      this.stage.note('repeated-item', file);
      return;
    }
    if (String(post.ID) !== field(item, 'wp:post_id')) this.stage.note('invented-id', file);
    if (authorId === null) this.authors.assignLater(post.ID, login);
    for (const category of childrenNamed(item, 'category')) this.terms.use(post.ID, category);
    this.settings.readItem(post, cluesOf(item));
  }

  private checkSite(file: string, link: string): void {
    this.first ??= { file, link };
    if (link !== this.first.link) {
      throw new EtlError(
        `${this.first.file} is of ${this.first.link} and ${file} of ${link}: give --source the files of one site.`,
      );
    }
  }
}
