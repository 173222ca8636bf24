import { EtlError } from '../../model/errors.ts';
import type { Stage } from '../staging/stage.ts';
import { ExportAuthors } from './export-authors.ts';
import { stageItem } from './export-item.ts';
import { childrenNamed, ExportParser, field } from './export-parser.ts';
import { ExportSettings } from './export-settings.ts';
import { ExportTables } from './export-tables.ts';
import { ExportTerms } from './export-terms.ts';

/** Turns a WXR export back into the tables that it was made from. */
export async function stageExport(chunks: AsyncIterable<Buffer>, stage: Stage, path: string): Promise<void> {
  const tables = new ExportTables(stage);
  const terms = new ExportTerms(tables);
  const authors = new ExportAuthors(tables);
  const settings = new ExportSettings((slug) => terms.has('category', slug));

  const parser = new ExportParser((element) => {
    if (element.name === 'item') {
      const post = stageItem(element, tables);
      authors.use(post.ID, field(element, 'dc:creator'));
      for (const category of childrenNamed(element, 'category')) terms.use(post.ID, category);
      settings.readItem(element, post);
    } else if (element.name === 'wp:author') authors.declare(element);
    else if (element.children.length > 0) terms.declare(element);
    else settings.readHeader(element);
  });
  for await (const chunk of chunks) parser.write(chunk);

  if (!parser.complete) {
    throw new EtlError(
      `${path} is cut short, since it ends before </channel>: export the site again, or use a SQL dump if the export keeps timing out.`,
    );
  }
  if (!settings.isWordPressExport) {
    throw new EtlError(`${path} is an RSS feed, not a WordPress export: download the export from Tools > Export.`);
  }
  terms.finish();
  authors.finish();
  for (const [name, value] of Object.entries(settings.options()))
    tables.insert('options', { option_name: name, option_value: value });
}
