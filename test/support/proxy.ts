import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * Stands between a run and a database. `onSend` gets what a client sends, as text, and may answer with other text of the
 * same length, or with a fault: `stall` passes nothing on any more, `drop` closes both sides, `drop-after` does so once the
 * server has answered, and `half-open` closes only the client's.
 */
export async function proxied(target, onSend) {
  const url = new URL(target);
  const upstream = { host: url.hostname, port: Number(url.port) };
  const sockets = [];
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ ...upstream, noDelay: true });
    sockets.push(client, database);
    let fault;
    client.on('data', (data) => {
      if (fault) return;
      const answer = onSend(data.toString('latin1'));
      if (['stall', 'drop', 'drop-after', 'half-open'].includes(answer)) fault = answer;
      if (!fault || fault === 'drop-after') database.write(!fault && answer ? Buffer.from(answer, 'latin1') : data);
      if (fault === 'drop' || fault === 'half-open') client.destroy();
    });
    database.on('data', (data) => (fault === 'drop-after' ? client.destroy() : fault || client.write(data)));
    const isUnnoticed = () => fault === 'stall' || fault === 'half-open';
    client.on('error', () => {}).on('close', () => isUnnoticed() || database.destroy());
    database.on('error', () => {}).on('close', () => isUnnoticed() || client.end());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  url.host = `127.0.0.1:${server.address().port}`;
  url.searchParams.set(...(url.protocol === 'mysql:' ? ['ssl-mode', 'DISABLED'] : ['sslmode', 'disable']));
  return url.href;
}

/** Strikes the first time that a pattern is sent. */
export function onceAt(pattern, fault) {
  const onSend = (text) => {
    if (onSend.hasStruck || !pattern.test(text)) return undefined;
    onSend.hasStruck = true;
    return fault;
  };
  return onSend;
}
