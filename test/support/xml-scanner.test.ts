import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { expect, test } from 'vitest';
import { XmlScanner } from '../../src/support/xml-scanner.ts';

function listenerFor(events) {
  return {
    open: (name, attributes) => events.push(['open', name, { ...attributes }]),
    close: (name, isImplied) => events.push(['close', name, isImplied]),
    text(text) {
      if (typeof events.at(-1) === 'string') events[events.length - 1] += text;
      else if (text) events.push(text);
    },
  };
}

function scanned(xml, size = xml.length) {
  const events = [];
  const scanner = new XmlScanner(listenerFor(events));
  for (let at = 0; at < xml.length; at += size) scanner.write(xml.slice(at, at + size));
  scanner.flush();
  return events;
}

// biome-ignore format: a list of pieces reads best as one paragraph
const PIECES = [
  '<a>', '</a>', '<wp:b>', '</wp:b >', '<c/>', '<c x=1 / >', '<a x="1 > 2" x=\'3\' y>', '<a y = "&amp;&#65;&no;">', '</c>', '</>',
  '<![CDATA[<a>&amp;]]]>', '<![CDATA[]]>', '<!-- <a> -->', '<?xml a="b"?>', '<!DOCTYPE a [<!ENTITY e "x">]>', '&e;', '&lt;', '& ',
  '&#x1F600;', '< ', '<>', '>', ']]>', 'text', '\n', 'é',
];

test('reads what htmlparser2 reads, however the text is cut into pieces', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }),
      fc.integer({ min: 1, max: 40 }),
      (pieces, size) => {
        const xml = `<all>${pieces.join('')}</all>`;
        const expected = [];
        const { open, text, close } = listenerFor(expected);
        new Parser({ onopentag: open, ontext: text, onclosetag: close }, { xmlMode: true }).write(xml);
        expect(scanned(xml, size)).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(['<b x="1></b></a>', '<![CDATA[one</a>', '<!-- one</a>', '</a', '<b'])(
  'holds back %s, which never ends',
  (rest) => {
    expect(scanned(`<a>${rest}`)).toEqual([['open', 'a', {}]]);
  },
);
