import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer as createProxy } from 'node:http';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { database, etl, filesUnder, fileWith, folder, startEtl } from '../support/run.ts';
import { program } from '../support/servers.ts';
import { attachment, range, siteSql } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';

const sourceOf = (site) => ['--source', fileWith(siteSql(site))];
const PICTURE = Buffer.from('ffd8ffe000', 'hex');

test('a run finishes when nobody reads its output any more', async () => {
  const { child, ended } = startEtl(['run', ...sourceOf({ posts: [{ id: 1 }] }), '--skip-files']);
  child.stdout.destroy();
  child.stderr.destroy();
  const { code, cwd } = await ended;
  expect([code, database(join(cwd, 'out/site.sqlite')).rows('select id from posts')]).toEqual([0, [{ id: 1 }]]);
});

test('resolve ends quietly when its reader has left', async () => {
  const { child, ended } = startEtl(['redirects', 'resolve', ...sourceOf({})], { input: '/a\n'.repeat(50_000) });
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('etl:') });
});

test('an error that nothing catches does not exit with the code for "finished"', async () => {
  const cwd = folder({ 'etl.config.ts': "setTimeout(() => { throw new Error('stray'); }); export default {};" });
  const result = await etl(['run', ...sourceOf({}), '--skip-files'], { cwd });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('stray') });
});

test('no direction override reaches the terminal, as text, as JSON or in an error', async () => {
  const name = 'a\u202Egpj\u2066.exe';
  const args = ['run', ...sourceOf({ posts: [attachment(1, name)] }), '--uploads', folder()];
  const results = await Promise.all(
    [args, [...args, '--json'], ['run', '--source', name, '--skip-files']].map((some) => etl(some)),
  );
  for (const { stdout, stderr } of results) {
    expect(stdout + stderr).toContain('gpj');
    expect(stdout + stderr).not.toMatch(/\p{Bidi_Control}/u);
  }
  expect(JSON.parse(results[1].stdout).rejects[0].id).toBe(name);
});

test('a rollback removes the files that a killed run copied', async () => {
  const old = await serve((request, response) => request.url.endsWith('/9.jpg') || response.end(PICTURE));
  onTestFinished(old.stop);
  const cwd = folder();
  const site = { posts: range(9, (id) => attachment(id, `2020/${id}.jpg`)) };
  const { child, ended } = startEtl(['run', ...sourceOf(site), '--uploads', old.url], { cwd });
  await vi.waitUntil(() => filesUnder(join(cwd, 'out/uploads')).length === 8, 20_000);
  child.kill('SIGKILL');
  await ended;
  expect((await etl(['rollback', '--yes'], { cwd })).code).toBe(0);
  expect(filesUnder(join(cwd, 'out/uploads'))).toEqual([]);
});

describe.skipIf(!program('openssl'))('behind a proxy', () => {
  async function listening(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      server.closeAllConnections();
      server.close();
    });
    return server.address().port;
  }

  async function surroundings() {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder(), name));
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=old -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const port = await listening(
      createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, response) => response.end(PICTURE)),
    );

    const asked = [];
    const proxy = createProxy(({ url }, response) => asked.push(url) && response.end(PICTURE));
    proxy.on('connect', ({ url, headers }, client) => {
      asked.push(url);
      client.on('error', () => {});
      if (headers['proxy-authorization'] !== `Basic ${btoa('me:secret')}`)
        return client.end('HTTP/1.1 407 Who\r\n\r\n');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(connect(port, '127.0.0.1').on('error', () => {})).pipe(client);
    });
    const download = async (env, scheme = 'https') => {
      const args = [
        'run',
        ...sourceOf({ posts: [attachment(1, 'a.jpg')] }),
        '--uploads',
        `${scheme}://127.0.0.1:${port}`,
      ];
      const result = await etl(args, { env: { NODE_EXTRA_CA_CERTS: cert, ...env } });
      return { ...result, hasFile: existsSync(join(result.cwd, 'out/uploads/a.jpg')), asked: asked.splice(0) };
    };
    return { old: `127.0.0.1:${port}`, proxy: `127.0.0.1:${await listening(proxy)}`, download };
  }

  test('downloads follow HTTPS_PROXY, HTTP_PROXY and NO_PROXY', async () => {
    const { old, proxy, download } = await surroundings();
    const HTTPS_PROXY = `http://me:secret@${proxy}`;
    expect(await download({ HTTPS_PROXY })).toMatchObject({ hasFile: true, asked: [old] });
    expect(await download({ HTTPS_PROXY, NO_PROXY: '127.0.0.1' })).toMatchObject({ hasFile: true, asked: [] });
    expect(await download({ http_proxy: proxy }, 'http')).toMatchObject({
      hasFile: true,
      asked: [`http://${old}/a.jpg`],
    });
  });

  test('a proxy that refuses, or is misspelled, is named', async () => {
    const { proxy, download } = await surroundings();
    expect(await download({ HTTPS_PROXY: proxy })).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('the proxy answered 407'),
    });
    const { code, stderr } = await download({ HTTPS_PROXY: `ftp://me:secret@${proxy}` });
    expect([code, stderr.includes('HTTPS_PROXY is no'), stderr.includes('secret')]).toEqual([2, true, false]);
  });
});
