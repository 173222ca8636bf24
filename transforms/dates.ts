const A_DAY = 86_400_000;
const STORED = /^(?!0000)(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d))?/;
const clocks = new Map<string, Intl.DateTimeFormat>();

/** A stored UTC time as ISO 8601. Null for a zero date, or one that is not in the calendar. */
export function fromUtc(stored: string): string | null {
  const [, day, clock = '00:00:00'] = STORED.exec(stored) ?? [];
  const text = `${day}T${clock}Z`;
  // Only these days and this hour can run over into the next, and formatting a date is slow.
  if (!/-(?:29|3\d)T|T24/.test(text)) return day && !Number.isNaN(Date.parse(text)) ? text : null;
  const time = parse(stored);
  return time === null ? null : format(time);
}

/** WordPress leaves the UTC column at zero for drafts, and importers often do: then the local time has to serve. */
export function utcOf(utc: string, local: string, timeZone: string): string | null {
  return fromUtc(utc) ?? fromLocal(local, timeZone);
}

function fromLocal(stored: string, timeZone: string): string | null {
  const wall = parse(stored);
  if (wall === null) return null;
  // Around a change of the clocks the earlier offset applies, unless only the later one gives this very time.
  const [before, after] = [offsetAt(wall - A_DAY, timeZone), offsetAt(wall + A_DAY, timeZone)];
  const fits = (offset: number): boolean => offsetAt(wall - offset, timeZone) === offset;
  return format(wall - (!fits(before) && fits(after) ? after : before));
}

function offsetAt(time: number, timeZone: string): number {
  const name = /^[+-]/.test(timeZone) ? timeZone : clockOf(timeZone).format(time);
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(name) ?? [];
  return Number(`${sign}1000`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  clocks.set(timeZone, clock);
  return clock;
}

function parse(stored: string): number | null {
  const [, day, clock = '00:00:00'] = STORED.exec(stored) ?? [];
  const time = Date.parse(`${day}T${clock}Z`);
  return day && !Number.isNaN(time) && format(time).startsWith(day) ? time : null;
}

function format(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}
