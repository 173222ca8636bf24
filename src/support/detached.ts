/** A copy to keep. A part that was cut from a post's text would keep all of that text in memory. */
export function detached(text: string): string {
  return `${text} `.slice(0, -1);
}
