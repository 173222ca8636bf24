/** A web address loses its whole login, since WP_HTTP_AUTH gives both halves. Anything but a URL stays as it is. */
export function withoutPassword(url: string): string {
  return url
    .replace(/^(https?:\/\/)[^:/]*:(?!\d+\/).*@/i, '$1')
    .replace(/^((?!http)[a-z][\w+]*:\/\/[^:/]*):.*@/i, '$1@')
    .replace(/(?<=:\/\/.*[?&])(?:ssl)?password=[^&]*&?/gi, '');
}
