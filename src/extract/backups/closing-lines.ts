/** A tool that says in a comment that it wrote a dump, and in another that it came to the end. */
export interface DumpTool {
  name: string;
  opening: string;
  closing: string;
  /** Whether the closing comment may also follow a single table. */
  closesTables?: boolean;
}

export const DUMP_TOOLS: DumpTool[] = [
  { name: 'mysqldump', opening: '-- Server version\t', closing: '-- Dump completed' },
  { name: 'BackWPup', opening: '-- Backup with BackWPup', closing: '-- Backup completed on' },
  { name: 'Duplicator', opening: '/* DUPLICATOR-', closing: '/* DUPLICATOR_MYSQLDUMP_EOF' },
  {
    name: 'UpdraftPlus',
    opening: '# Created by UpdraftPlus',
    closing: '/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION',
    closesTables: true,
  },
];
