import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseEnv, promisify } from 'node:util';
import { scaffoldLaravel } from '../../src/commands/scaffold/laravel/scaffold-laravel.ts';
import { laravelTarget } from '../../src/config/laravel-env.ts';
import { folder, run } from './run.ts';
import { program } from './servers.ts';

const execute = promisify(execFile);
const AUTOLOAD = '/usr/share/php/Illuminate/autoload.php';
const EXTENSIONS = {
  mbstring: 'php-mbstring',
  pdo_sqlite: 'php-sqlite3',
  pdo_mysql: 'php-mysql',
  pdo_pgsql: 'php-pgsql',
};

/** Advice for whatever the Laravel tests lack. */
export async function missingForLaravel() {
  if (!program('php'))
    return [
      `PHP is not installed: apt-get install php-cli php-laravel-framework ${Object.values(EXTENSIONS).join(' ')}.`,
    ];
  const loaded = (await execute('php', ['-m'])).stdout.split('\n');
  return [
    ...(existsSync(AUTOLOAD) ? [] : ['Laravel is not installed: apt-get install php-laravel-framework.']),
    ...Object.entries(EXTENSIONS)
      .filter(([name]) => !loaded.includes(name))
      .map(([name, debian]) => `PHP lacks ${name}: apt-get install ${debian}.`),
  ];
}

export const hasLaravel = (await missingForLaravel()).length === 0;

const PROVIDERS = 'Auth Cache Cookie Database Filesystem Hashing Queue Session Translation View'.split(' ');

/** The least that Laravel 8 starts with. Its `users` table and its User are those of a new application. */
const NEW_APP = {
  artisan: `<?php
    $kernel = (require __DIR__.'/bootstrap/app.php')->make(Illuminate\\Contracts\\Console\\Kernel::class);
    exit($kernel->handle(new Symfony\\Component\\Console\\Input\\ArgvInput, new Symfony\\Component\\Console\\Output\\ConsoleOutput));`,
  'bootstrap/app.php': String.raw`<?php
    require '${AUTOLOAD}';
    spl_autoload_register(function ($class) {
        $file = dirname(__DIR__).'/app/'.strtr(substr($class, 4), '\\', '/').'.php';
        if (str_starts_with($class, 'App\\') && is_file($file)) require $file;
    });
    $app = new Illuminate\Foundation\Application(dirname(__DIR__));
    $app->singleton(Illuminate\Contracts\Http\Kernel::class, Illuminate\Foundation\Http\Kernel::class);
    $app->singleton(Illuminate\Contracts\Console\Kernel::class, Illuminate\Foundation\Console\Kernel::class);
    $app->singleton(Illuminate\Contracts\Debug\ExceptionHandler::class, Illuminate\Foundation\Exceptions\Handler::class);
    return $app;`,
  'bootstrap/cache/.gitignore': '',
  'storage/framework/views/.gitignore': '',
  'storage/logs/laravel.log': '',
  'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'App\\': 'app/' } } }),
  'config/app.php': `<?php return [
    'env' => 'local', 'debug' => false, 'timezone' => 'UTC', 'locale' => 'en', 'key' => str_repeat('k', 32),
    'aliases' => [${['Auth', 'DB', 'Hash', 'Route', 'Schema'].map((name) => `'${name}' => Illuminate\\Support\\Facades\\${name}::class`)}],
    'providers' => [
      ${PROVIDERS.map((name) => `Illuminate\\${name}\\${name.replace('Hashing', 'Hash')}ServiceProvider::class,`).join('\n')}
      Illuminate\\Foundation\\Providers\\ConsoleSupportServiceProvider::class,
      // Application providers
    ]];`,
  'config/auth.php': `<?php return [
    'defaults' => ['guard' => 'web'],
    'guards' => ['web' => ['driver' => 'session', 'provider' => 'users']],
    'providers' => ['users' => ['driver' => 'eloquent', 'model' => App\\Models\\User::class]]];`,
  'config/cache.php': "<?php return ['default' => 'array', 'stores' => ['array' => ['driver' => 'array']]];",
  'config/database.php': `<?php
    $server = ['host' => env('DB_HOST'), 'port' => env('DB_PORT'), 'database' => env('DB_DATABASE'),
      'username' => env('DB_USERNAME'), 'password' => env('DB_PASSWORD'), 'prefix' => ''];
    return ['default' => env('DB_CONNECTION'), 'migrations' => 'migrations', 'connections' => [
      'sqlite' => ['driver' => 'sqlite', 'database' => env('DB_DATABASE', database_path('database.sqlite')), 'foreign_key_constraints' => true],
      'mysql' => ['driver' => 'mysql', 'charset' => 'utf8mb4', 'collation' => 'utf8mb4_unicode_ci', 'strict' => true] + $server,
      'pgsql' => ['driver' => 'pgsql', 'charset' => 'utf8', 'schema' => 'public'] + $server]];`,
  'config/filesystems.php': "<?php return ['links' => [public_path('storage') => storage_path('app/public')]];",
  // With `verify`, bcrypt throws on other kinds of hash, as it does by default since Laravel 11.
  'config/hashing.php': `<?php return ['driver' => 'bcrypt', 'bcrypt' => ['rounds' => 5, 'verify' => true],
    'argon' => ['memory' => 64, 'time' => 1, 'threads' => 1, 'verify' => true]];`,
  'config/logging.php': `<?php return ['default' => 'file', 'deprecations' => 'file',
    'channels' => ['file' => ['driver' => 'single', 'path' => storage_path('logs/laravel.log')]]];`,
  'config/session.php':
    "<?php return ['driver' => 'array', 'lifetime' => 120, 'cookie' => 'session', 'path' => '/', 'domain' => null, 'secure' => false];",
  'config/view.php': "<?php return ['paths' => [], 'compiled' => storage_path('framework/views')];",
  'public/index.php': String.raw`<?php
    $kernel = (require __DIR__.'/../bootstrap/app.php')->make(Illuminate\Contracts\Http\Kernel::class);
    $kernel->terminate($request = Illuminate\Http\Request::capture(), $kernel->handle($request)->send());`,
  'app/Models/User.php': String.raw`<?php
    namespace App\Models;
    class User extends \Illuminate\Foundation\Auth\User {
        // Traits
        protected $fillable = ['name', 'email', 'password'];
        protected $hidden = ['password', 'remember_token'];
        protected $casts = ['email_verified_at' => 'datetime'];
    }`,
  'database/database.sqlite': '',
  'database/migrations/2014_10_12_000000_create_users_table.php': String.raw`<?php
    return new class extends Illuminate\Database\Migrations\Migration {
        public function up() {
            Schema::create('users', function ($table) {
                $table->id();
                $table->string('name');
                $table->string('email')->unique();
                $table->timestamp('email_verified_at')->nullable();
                $table->string('password');
                $table->rememberToken();
                $table->timestamps();
            });
        }
        public function down() { Schema::dropIfExists('users'); }
    };`,
  '.env': 'DB_CONNECTION=sqlite\n',
};

/** A new Laravel application on SQLite, with any further files. */
export function laravelApp(files = {}) {
  const root = folder({ ...NEW_APP, ...files });
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const write = (path, content) => writeFileSync(join(root, path), content);

  function php(args, input = '') {
    const running = execute('php', args, { cwd: root, env: { PATH: process.env.PATH }, maxBuffer: 2 ** 26 });
    running.child.stdin.on('error', () => {}).end(input);
    return running.then(
      ({ stdout }) => stdout,
      ({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)),
    );
  }

  return {
    root,
    read,
    edit: (path, from, to) => write(path, read(path).split(from).join(to)),
    artisan: (...args) => php(['artisan', ...args]),
    log: () => read('storage/logs/laravel.log'),

    /** Points `.env` at a mysql:// or postgres:// URL, or at the path of a SQLite file. */
    useDatabase(url) {
      const server = URL.canParse(url) && new URL(url);
      const settings = server
        ? {
            CONNECTION: server.protocol === 'mysql:' ? 'mysql' : 'pgsql',
            HOST: server.hostname,
            PORT: server.port,
            DATABASE: server.pathname.slice(1),
            USERNAME: decodeURIComponent(server.username),
            PASSWORD: decodeURIComponent(server.password),
          }
        : { CONNECTION: 'sqlite', DATABASE: url };
      write(
        '.env',
        Object.entries(settings)
          .map(([name, value]) => `DB_${name}='${value}'\n`)
          .join(''),
      );
    },

    /** Runs the body of a PHP function, which has `$input`, in the started application, and gives what it returns. */
    async evaluate(body, input = null) {
      const code = String.raw`use App\Models\{Category, Comment, Media, Menu, MenuItem, Post, Redirect, Setting, Tag, Term, User};
        (require 'bootstrap/app.php')->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap();
        try {
            echo json_encode((function ($input) { ${body} })(json_decode(file_get_contents('php://stdin'), true)), JSON_THROW_ON_ERROR);
        } catch (Throwable $error) {
            echo $error;
            exit(1);
        }`;
      return JSON.parse(await php(['-r', code], JSON.stringify(input)));
    },
  };
}

/** An application after the scaffold and the steps that it prints, up to `php artisan migrate`. */
export async function scaffoldedApp(databaseUrl, steps) {
  const app = laravelApp();
  if (databaseUrl) app.useDatabase(databaseUrl);
  const [provider, trait] = scaffoldLaravel(app.root, steps).next;
  app.edit('config/app.php', '// Application providers', provider.lines[0]);
  app.edit('app/Models/User.php', '// Traits', trait.lines[0]);
  await app.artisan('migrate');
  return app;
}

/** Migrates a site that `run` or `redirectsOf` has migrated, once more, into the application. */
export async function fill(app, { source, flags }) {
  const target = laravelTarget(parseEnv(app.read('.env')));
  const { rejects } = await run(source, {
    ...flags,
    target: target.includes('://') ? target : resolve(app.root, target),
  });
  if (rejects.length > 0) throw new Error(JSON.stringify(rejects));
}
