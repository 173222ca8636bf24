import { expect, test } from 'vitest';
import { scaffoldLaravel } from '../../../src/commands/scaffold/laravel/scaffold-laravel.ts';
import { hasLaravel, laravelApp } from '../../support/laravel.ts';

test.skipIf(!hasLaravel)('the component wraps content, and links once to the sheet that the config names', async () => {
  const component = '<x-wp-content :html="$html" class="wide" />';
  const app = laravelApp({ 'resources/views/post.blade.php': component + component });
  scaffoldLaravel(app.root);
  const page = await app.evaluate(`
    view()->addLocation(resource_path('views'));
    return view('post', ['html' => '<p>A</p>'])->render();`);
  expect(page.match(/<div class="wp-content wide"><p>A<\/p><\/div>/g)).toHaveLength(2);
  const links = [...page.matchAll(/<link rel="stylesheet" href="http:\/\/[^/]*(\/[^"]*)">/g)];
  expect(links).toHaveLength(1);
  expect(app.read('etl.config.ts')).toContain(`stylesheet: 'public${links[0][1]}'`);
});
