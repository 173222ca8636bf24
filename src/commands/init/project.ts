import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readPrismaSchema } from '../types/prisma-enums.ts';

/** The application in the working folder. */
export interface Project {
  name: 'Laravel' | 'Prisma' | 'Drizzle' | 'Astro' | 'Hugo';
  /** Undefined for Laravel, whose database every command finds by itself. */
  target?: string;
}

/** Where the application serves the files and the stylesheet from. */
export interface ServedPlaces {
  folder: string;
  /** The address of that folder, unless it is the default one. */
  url?: string;
  stylesheet: string;
}

/** Several, for such as an Astro site with a Drizzle database. Their configs are read, and never run. */
export function recogniseProjects(): Project[] {
  const [prisma, drizzle] = [configOf('prisma') + readPrismaSchema(), configOf('drizzle')];
  const projects: (Project | false)[] = [
    existsSync('artisan') && { name: 'Laravel' },
    prisma !== '' && { name: 'Prisma', target: databaseIn(prisma) },
    drizzle !== '' && { name: 'Drizzle', target: databaseIn(drizzle) },
    configOf('astro') !== '' && { name: 'Astro', target: 'astro:.' },
    isHugoSite() && { name: 'Hugo', target: 'hugo:.' },
  ];
  return projects.filter((project) => project !== false);
}

export function hasLaravelKit(): boolean {
  return existsSync('app/Providers/WordPressServiceProvider.php');
}

export function servedPlaces(): ServedPlaces | undefined {
  if (existsSync('artisan')) return { folder: 'storage/app/public/uploads', stylesheet: 'public/css/content.css' };
  if (!existsSync('package.json')) return undefined;
  const root = configOf('svelte') ? 'static' : 'public';
  return { folder: `${root}/uploads`, url: '/uploads', stylesheet: `${root}/content.css` };
}

function configOf(tool: string): string {
  const name = readdirSync('.').find((name) => name.startsWith(`${tool}.config.`));
  return name ? `${readFileSync(name, 'utf8')}\n` : '';
}

/** From `url: process.env.NAME`, `url = env("NAME")` or `url: 'file:dev.db'`. */
function databaseIn(config: string): string {
  const url = /\burl["']?\s*[:=]\s*(.*)/.exec(config.replace(/^\s*\/\/.*/gm, ''))?.[1] ?? '';
  const variable = /\benv(?:\.|[([]\s*['"])(\w+)/.exec(url)?.[1];
  return variable ? `env:${variable}` : (/^['"]([^'"]+)['"]/.exec(url)?.[1] ?? 'env:DATABASE_URL');
}

function isHugoSite(): boolean {
  const has = (name: string): boolean => ['toml', 'yaml', 'yml', 'json'].some((type) => existsSync(`${name}.${type}`));
  // Other programs have a config.toml too.
  return has('hugo') || existsSync('config/_default') || (has('config') && ['archetypes', 'layouts'].some(existsSync));
}
