import type { RecordContext } from '../../src/model/context.ts';
import { DEFAULT_PRESETS, PRESET_CLASSES, presetName, variablesIn } from '../../src/model/presets.ts';
import type { OpenTag } from '../html/open-tag.ts';

/** These look like a preset's class, but only say that some colour or size is set. */
const FLAG = /^has-(?:(?:text|link|border|inline|background|icon|icon-background)-color|custom-font-size)$/;
const PRESET_VARIABLE = /^--wp--(?:preset--(?!font-family--)|custom--)/;

/** Tells which of the presets that a tag uses are not in content.css. */
export function unknownPresets(tag: OpenTag, { site }: RecordContext): string[] {
  const used = [
    ...tag.classes.flatMap((name) => presetOf(name) ?? []),
    ...variablesIn(tag.get('style')).filter((name) => PRESET_VARIABLE.test(name)),
  ];
  return used.filter((name) => !(name in DEFAULT_PRESETS || name in site.appearance.presets));
}

function presetOf(className: string): string | undefined {
  if (!className.startsWith('has-') || FLAG.test(className)) return undefined;
  const use = PRESET_CLASSES.find(({ ending }) => className.endsWith(`-${ending}`));
  const slug = use && className.slice('has-'.length, -use.ending.length - 1);
  return use && slug ? presetName(use.kind, slug) : undefined;
}
