import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 12;

/** The known name that a wrong one was probably meant to be. */
export function closestName(wrong: string, known: Iterable<string>): string | undefined {
  const bare = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');
  const scored = [...known].map((name) => {
    const [a, b] = [bare(wrong), bare(name)];
    const isPart = Math.min(a.length, b.length) > 3 && (a.includes(b) || b.includes(a));
    return { name, score: Math.min(distance(a, b) / Math.max(a.length, b.length), isPart ? 0.35 : 1) };
  });
  return scored.filter(({ score }) => score <= 0.4).sort((a, b) => a.score - b.score)[0]?.name;
}

/** A sentence that offers the closest name, or else lists them. */
export function suggestion(wrong: string, known: Iterable<string>): string {
  const names = [...known];
  const closest = closestName(wrong, names);
  if (closest) return `Did you mean ${closest}?`;
  if (names.length === 0) return 'There are none.';
  return `There are: ${names.slice(0, MOST_LISTED).join(', ')}${names.length > MOST_LISTED ? ', …' : '.'}`;
}
