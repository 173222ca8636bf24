export interface QuoteMarks {
  double: [open: string, close: string];
  single: [open: string, close: string];
}

const ENGLISH: QuoteMarks = { double: ['“', '”'], single: ['‘', '’'] };

/** The languages whose WordPress translation is known to set other marks. */
const BY_LANGUAGE: Record<string, QuoteMarks> = {
  de: { double: ['„', '“'], single: ['‚', '‘'] },
  el: { double: ['«', '»'], single: ['“', '”'] },
  fi: { double: ['”', '”'], single: ['’', '’'] },
  fr: { ...ENGLISH, double: ['«\u00A0', '\u00A0»'] },
  he: { double: ['"', '"'], single: ["'", "'"] },
  ru: { ...ENGLISH, double: ['«', '»'] },
  sr: { ...ENGLISH, double: ['„', '“'] },
  sv: { ...ENGLISH, double: ['”', '”'] },
};

export function quoteMarksOf(locale: string): QuoteMarks {
  return BY_LANGUAGE[locale.slice(0, 2)] ?? ENGLISH;
}
