export interface DatabaseLogin {
  /** As in wp-config.php, it may end in a port or a socket. */
  host?: string | undefined;
  port?: string | undefined;
  user?: string | undefined;
  password?: string | undefined;
  database?: string | undefined;
}

export function mysqlUrl({ host: written = '', port, user = '', password, database = '' }: DatabaseLogin): string {
  // PHP takes `p:` for a persistent connection.
  const [, host, ownPort, socket] =
    /^(?:p:(?!\d+$))?(\[.*\]|[\da-f]*:[\da-f]*:[\da-f:]+$|.*?)(?::(\d+))?(?::?(\/.*))?$/is.exec(written.trim()) ?? [];
  const server = `${host?.replace(/^[^[].*:.*/, '[$&]') || 'localhost'}:${port || ownPort || 3306}`;
  const login = encodeURIComponent(user) + (password ? `:${encodeURIComponent(password)}` : '');
  const query = socket ? `?socket=${encodeURIComponent(socket)}` : '';
  return `mysql://${login}@${server}/${encodeURIComponent(database)}${query}`;
}
