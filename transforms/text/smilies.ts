const SPELLINGS = {
  '🙂': ':) :-) :smile:',
  '🙁': ':( :-( :sad:',
  '😉': ';) ;-) :wink:',
  '😀': ':D :-D :grin:',
  '😛': ':P :-P :razz:',
  '😮': ':o :-o :eek:',
  '😡': ':x :-x :mad:',
  '😐': ':| :-| :neutral:',
  '😕': ':? :-? :???:',
  '😎': '8-) :cool:',
  '😯': '8O 8-O :shock:',
  '😈': ':twisted:',
  '👿': ':evil:',
  '😳': ':oops:',
  '🙄': ':roll:',
  '😥': ':cry:',
  '😆': ':lol:',
  '💡': ':idea:',
  '➡': ':arrow:',
  '❗': ':!:',
  '❓': ':?:',
  // WordPress shows a picture from its own folder here, which the new site will not have.
  '😁': ':mrgreen:',
};

const EMOJI = new Map(
  Object.entries(SPELLINGS).flatMap(([emoji, typed]) => typed.split(' ').map((text) => [text, emoji])),
);
const CANDIDATE = /[:;8](?<=(?:^|\s|&nbsp;).)[^\s&]{1,8}(?=$|\s|&nbsp;)/g;

/** Replaces the smilies that stand as words of their own. */
export function convertSmilies(text: string): string {
  return text.search(CANDIDATE) < 0 ? text : text.replace(CANDIDATE, (word) => EMOJI.get(word) ?? word);
}
