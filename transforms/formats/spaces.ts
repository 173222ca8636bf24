/** Most text has nothing to fold, which this finds out in half the time. */
const MAY_FOLD = /[\t\n\f\r]| {2}/;
const TO_FOLD = /[ \t\n\f\r]{2,}|[\t\n\f\r]/g;

/** Each run of white space as the one space that a browser shows. Non-breaking spaces stay. */
export function foldSpaces(text: string): string {
  return MAY_FOLD.test(text) ? text.replace(TO_FOLD, ' ') : text;
}
