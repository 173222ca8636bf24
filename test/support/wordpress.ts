import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { folder } from './run.ts';
import { freePort, hasMysql, MYSQL_URL, mysqlDatabase, program } from './servers.ts';
import { HOME } from './site.ts';

const CORE = process.env.ETL_TEST_WORDPRESS ?? '/usr/share/wordpress';
const isInstalled = existsSync(join(CORE, 'wp-settings.php')) && Boolean(program('php'));

export const hasWordPress = isInstalled && hasMysql;
export const missingForWordPress = () =>
  isInstalled
    ? []
    : ['WordPress is not installed: apt-get install wordpress php-cli php-mysql, or set ETL_TEST_WORDPRESS.'];

const config = (root, database, { username, password, host }) => `<?php
define('ABSPATH', '${root}/');
foreach (['DB_NAME' => '${database}', 'DB_USER' => '${username}', 'DB_PASSWORD' => '${decodeURIComponent(password)}',
  'DB_HOST' => '${host}', 'DB_CHARSET' => 'utf8mb4', 'DISABLE_WP_CRON' => true, 'WP_ENVIRONMENT_TYPE' => 'local'] as $name => $value) define($name, $value);
$table_prefix = 'wp_';
// As behind a proxy: the site's home is not the address at which it answers.
$_SERVER['HTTP_HOST'] = '${new URL(HOME).host}';
$_SERVER['HTTPS'] = 'on';
require ABSPATH . 'wp-settings.php';
`;

const OFFLINE = `<?php
add_filter('pre_http_request', fn() => new WP_Error('offline', 'no network'));
add_filter('pre_wp_mail', '__return_false');
remove_filter('the_content', 'capital_P_dangit', 11);
`;

const ROUTER = `<?php
if (str_starts_with($_SERVER['REQUEST_URI'], '/wp-content/uploads/')) return false;
$_SERVER['SCRIPT_NAME'] = $_SERVER['PHP_SELF'] = '/index.php';
unset($_SERVER['PATH_INFO']);
define('WP_USE_THEMES', true);
require __DIR__ . '/config.php';
wp();
require ABSPATH . 'wp-includes/template-loader.php';
`;

const INSTALL = `define('WP_INSTALLING', true);
function wp_install_defaults() {}
require 'config.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';
wp_install('Old', 'admin', 'admin@mail.example', true, '', 'secret');
foreach (['home' => '${HOME}', 'siteurl' => '${HOME}', 'template' => 'plain', 'stylesheet' => 'plain', 'permalink_structure' => '/%year%/%postname%/'] as $name => $value) update_option($name, $value);
update_option('default_category', wp_insert_term('Uncategorized', 'category')['term_id']);
echo 'admin:', WP_Application_Passwords::create_new_application_password(1, ['name' => 'etl'])[0];`;

const THEME = {
  'style.css': '/* Theme Name: Plain */',
  'functions.php': "<?php add_theme_support('post-thumbnails'); register_nav_menu('primary', 'Primary');",
  'index.php': `<!doctype html><html><head><?php wp_head(); ?></head><body <?php body_class(); ?>>
<header><a href="/"><?php bloginfo('name'); ?></a><nav>Home About Contact</nav></header>
<main><?php while (have_posts()) { the_post(); ?><article <?php post_class(); ?>><h1><?php the_title(); ?></h1>
<div class="entry-content"><?php the_content(); ?></div></article><?php } ?></main>
<footer>Made with care since the year of the flood</footer><?php wp_footer(); ?></body></html>`,
};

/**
 * Installs a real WordPress and serves it on loopback until the test ends. `plugin` is PHP that every request runs, `content`
 * is PHP that fills the site as its administrator, and `files` go into `wp-content`.
 */
export async function startWordPress({ plugin = '', content = '', files = {} } = {}) {
  const database = await mysqlDatabase('ALTER DATABASE CHARACTER SET utf8mb4');
  const own = {
    'mu-plugins/offline.php': OFFLINE,
    'mu-plugins/own.php': `<?php ${plugin}`,
    ...Object.fromEntries(Object.entries(THEME).map(([name, text]) => [`themes/plain/${name}`, text])),
    ...files,
  };
  const root = folder(Object.fromEntries(Object.entries(own).map(([name, text]) => [`wp-content/${name}`, text])));
  for (const name of readdirSync(CORE).filter((name) => !/^wp-con(?:tent|fig)/.test(name)))
    symlinkSync(join(CORE, name), join(root, name));
  mkdirSync(join(root, 'wp-content/uploads'), { recursive: true });
  writeFileSync(join(root, 'config.php'), config(root, database.name, new URL(MYSQL_URL)));
  writeFileSync(join(root, 'router.php'), ROUTER);

  const flags = ['-d', 'error_reporting=1'];
  const exec = async (code) => (await promisify(execFile)('php', [...flags, '-r', code], { cwd: root })).stdout;
  const php = (code) => exec(`require 'config.php'; wp_set_current_user(1); kses_remove_filters(); ${code}`);
  const appPassword = await exec(INSTALL);
  await php(`flush_rewrite_rules(false); ${content}`);

  const url = `http://127.0.0.1:${await freePort()}`;
  const server = spawn('php', [...flags, '-S', new URL(url).host, 'router.php'], { cwd: root, stdio: 'ignore' });
  const exited = once(server, 'exit');
  const stop = async () => {
    server.kill();
    await exited;
  };
  onTestFinished(stop);
  await vi.waitFor(async () => expect((await fetch(url, { redirect: 'manual' })).status).toBeLessThan(500), 20_000);
  return { url, appPassword, php, stop, database: database.url, uploads: join(root, 'wp-content/uploads') };
}
