import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NextStep } from '../scaffold-report.ts';

const PROVIDER = 'WordPressServiceProvider';
const TRAIT = 'HasWordPressProfile';
const UPLOADS = 'storage/app/public/uploads';
const STYLESHEET = 'public/css/content.css';

/** What is left to the user, without the edits that are made already. */
export function nextSteps(folder: string, config: string): NextStep[] {
  const has = (path: string): boolean => existsSync(join(folder, path));
  const edit = (path: string, mark: string, what: string, line: string): NextStep[] =>
    has(path) && readFileSync(join(folder, path), 'utf8').includes(mark) ? [] : [{ what, lines: [line] }];

  // An application that was upgraded to Laravel 11 may have kept the earlier layout.
  const [providers, list] = has('bootstrap/providers.php')
    ? ['bootstrap/providers.php', 'the list']
    : ['config/app.php', "'providers'"];
  const user = 'app/Models/User.php';
  return [
    ...edit(providers, PROVIDER, `Add to ${list} in ${providers}`, `App\\Providers\\${PROVIDER}::class,`),
    ...edit(user, TRAIT, `Add inside the class in ${user}`, `use \\App\\Models\\Concerns\\${TRAIT};`),
    ...edit(config, UPLOADS, `Add to the settings in ${config}`, `files: { folder: '${UPLOADS}' },`),
    ...edit(config, STYLESHEET, `Add to the settings in ${config}`, `content: { stylesheet: '${STYLESHEET}' },`),
    {
      what: "In the application's folder, make the tables, fill them and serve the files",
      lines: [
        'php artisan migrate',
        'npx etl run --source <dump, export or mysql://…> --uploads <wp-content/uploads>',
        'php artisan storage:link',
      ],
    },
  ];
}
