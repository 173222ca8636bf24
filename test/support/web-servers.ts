import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort, program } from './servers.ts';

// Each serves the exported files in `folder` on loopback, and answers 200 to whatever they let through.

async function start(name, args, port, folder) {
  // Started by root, the servers' workers run as nobody.
  for (const path of [folder, dirname(folder)]) chmodSync(path, 0o755);
  const env = { HOME: folder, SECRET: 'leaked' };
  const child = spawn(program(name), args, { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const exited = once(child, 'close');
  while (!(await isListening(port))) {
    if (child.exitCode !== null) throw new Error(`${name} did not start: ${log}`);
    await setTimeout(20);
  }
  return { port, log: () => log, stop: () => child.kill() && exited };
}

function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export async function startNginx(folder, location = 'location / { return 200; }') {
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${folder}/temp;`)
    .join(' ');
  const config = `daemon off; pid ${folder}/nginx.pid; error_log stderr warn; events {}
    http { access_log off; ${temporary} include ${folder}/nginx-http.conf;
      server { listen 127.0.0.1:${port}; include ${folder}/nginx-server.conf; ${location} } }`;
  writeFileSync(join(folder, 'nginx.conf'), config);
  return start('nginx', ['-e', 'stderr', '-c', join(folder, 'nginx.conf')], port, folder);
}

/** Like most PHP applications, this one sends every request to one script. */
async function startApache(folder, lines) {
  const port = await freePort();
  const modules = ['mpm_event', 'authz_core', 'dir', 'rewrite'].map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  const config = [
    ...modules,
    `ServerName localhost\nListen 127.0.0.1:${port}\nPidFile ${folder}/apache.pid\nErrorLog ${folder}/apache.log\nDefaultRuntimeDir ${folder}`,
    ...(process.getuid() === 0 ? ['User nobody\nGroup nogroup'] : []),
    `DocumentRoot ${folder}\n<Directory ${folder}>\nAllowOverride All\nDirectoryIndex index.php\nFallbackResource /index.php\n</Directory>`,
    ...lines,
  ];
  writeFileSync(join(folder, 'index.php'), 'app');
  writeFileSync(join(folder, 'apache.conf'), `${config.join('\n')}\n`);
  return start('apache2', ['-f', join(folder, 'apache.conf'), '-DFOREGROUND'], port, folder);
}

async function startCaddy(folder) {
  const port = await freePort();
  const site = `http://:${port} {\n bind 127.0.0.1\n import redirects.caddy\n handle {\n  respond 200\n }\n}`;
  writeFileSync(join(folder, 'Caddyfile'), `{\n admin off\n auto_https off\n}\n${site}\n`);
  return start('caddy', ['run', '--config', join(folder, 'Caddyfile'), '--adapter', 'caddyfile'], port, folder);
}

/** By format. */
export const WEB_SERVERS = {
  nginx: { program: 'nginx', start: startNginx },
  apache: {
    program: 'apache2',
    start: (folder) => startApache(folder, [`Define ETL_FOLDER ${folder}`, `Include ${folder}/apache-vhost.conf`]),
  },
  htaccess: { program: 'apache2', start: (folder) => startApache(folder, []) },
  caddy: { program: 'caddy', start: startCaddy },
};

/** Sends the path exactly as given. A location on the same server comes back root-relative. */
export async function ask(port, path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
  const body = Buffer.concat(await response.toArray()).toString();
  return {
    status: response.statusCode,
    location: response.headers.location?.replace(`http://127.0.0.1:${port}`, '') || null,
    body,
  };
}

export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { port, url: `http://127.0.0.1:${port}`, stop };
}
