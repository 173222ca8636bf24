import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Warn } from '../model/notices.ts';
import { DEFAULT_PRESETS, PRESET_CLASSES, type Presets, presetName } from '../model/presets.ts';
import { EtlError, messageOf } from '../support/errors.ts';
import { readKitFile } from '../support/kit-files.ts';

export const STYLESHEET = 'content.css';
/** How the sheet begins, by which a later run knows a copy as its own. */
const SIGNATURE = '/* Written by wp-etl.';

/** The fixed rules and then every known preset. No post has a say in it, so each slice of a site gives the same. */
export function stylesheet(ofSite: Presets): string {
  const presets = Object.entries({ ...DEFAULT_PRESETS, ...ofSite });
  const variables = presets.map(([name, value]) => `  ${name}: ${value};\n`);
  const classes = PRESET_CLASSES.flatMap(({ kind, ending, property }) => {
    const prefix = presetName(kind, '');
    return presets
      .filter(([name]) => name.startsWith(prefix))
      .map(([name]) => {
        const selector = `.has-${name.slice(prefix.length)}-${ending}`;
        // A colour may be called "text", but the class of that name also stands beside every other colour's.
        const weighed = /^\.has-(?:text|link|border)-color$/.test(selector) ? `:where(${selector})` : selector;
        return `.wp-content ${weighed} { ${property}: var(${name}); }\n`;
      });
  });
  return `${readKitFile('content', STYLESHEET)}
/* The presets of WordPress, the theme and the site */

.wp-content {
${variables.join('')}}

${classes.join('')}`;
}

/** Writes the sheet into `out`, and to where the application serves it, if that is given. */
export function writeStylesheet(presets: Presets, out: string, copy: string | undefined, warn: Warn): void {
  const css = stylesheet(presets);
  writeFileSync(join(out, STYLESHEET), css);
  if (copy === undefined) return;
  try {
    const present = existsSync(copy) ? readFileSync(copy, 'utf8') : undefined;
    if (present === css) return;
    if (present && !present.startsWith(SIGNATURE)) return void warn({ cause: 'own-stylesheet', detail: copy });
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, css);
  } catch (error) {
    throw new EtlError(`The stylesheet cannot be written to ${copy} (${messageOf(error)}): change content.stylesheet.`);
  }
}
