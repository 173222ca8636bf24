import { styleValue } from '../../src/model/presets.ts';
import { entryFor } from '../../src/support/collections.ts';
import { asId, asObject, asText, type Json, type JsonObject } from '../../src/support/json.ts';
import { OpenTag } from '../html/open-tag.ts';
import { MARKUP } from '../html/tokens.ts';

/** Classes for content.css, and declarations for what only this block has. */
interface Look {
  classes?: (string | false)[];
  style: Record<string, string | false | null | undefined>;
}

/** These are rows without saying so. */
const FLEX_BLOCKS = new Set(['core/buttons', 'core/columns', 'core/gallery', 'core/social-links']);
const JUSTIFICATIONS = ['left', 'center', 'right', 'space-between', 'stretch'];
const ALIGNMENTS: Record<string, string> = {
  top: 'flex-start',
  center: 'center',
  bottom: 'flex-end',
  stretch: 'stretch',
  'space-between': 'space-between',
};

/**
 * A block's layout is in its attributes only: WordPress makes classes and a stylesheet of it when it renders. `start` is
 * the saved HTML up to the first inner block.
 */
export function addLayout(name: string, attributes: JsonObject, start: string): string {
  if (!attributes.layout && !attributes.style) return start;
  const style = asObject(attributes.style);
  const outer = restyle(start, '', ownLook(style));
  const container = start.includes('__inner-container') ? '__inner-container' : '';
  return restyle(outer, container, containerLook(name, asObject(attributes.layout), asObject(style.spacing).blockGap));
}

function containerLook(name: string, layout: JsonObject, blockGap: Json | undefined): Look {
  const [rowGap, columnGap] = ['top', 'left'].map((side) =>
    styleValue(typeof blockGap === 'object' ? asObject(blockGap)[side] : blockGap),
  );
  const gaps = rowGap === columnGap ? { gap: rowGap } : { 'row-gap': rowGap, 'column-gap': columnGap };
  // The widths of a gallery's pictures are worked out from its gap.
  if (name === 'core/gallery')
    return { style: { '--wp-gallery-gap': columnGap === '0' ? '0px' : columnGap, 'row-gap': rowGap } };
  if (layout.type === 'flex' || FLEX_BLOCKS.has(name)) return flex(layout, gaps);
  if (layout.type === 'grid')
    return { classes: ['is-layout-grid'], style: { 'grid-template-columns': gridColumns(layout, columnGap), ...gaps } };
  // A plugin's block may mean anything by these attributes.
  if (!name.startsWith('core/') && layout.type !== 'constrained' && layout.type !== 'default') return { style: {} };

  const width = layout.type !== 'default' && styleValue(layout.contentSize);
  const isConstrained = Boolean(width) || layout.type === 'constrained' || layout.inherit === true;
  return {
    classes: [
      isConstrained && 'is-layout-constrained',
      isConstrained && justification(layout),
      Boolean(width) && 'has-content-size',
      Boolean(rowGap) && 'has-block-gap',
    ],
    style: {
      '--wp-content-size': width,
      '--wp-wide-size': width && (styleValue(layout.wideSize) ?? width),
      gap: rowGap && `${rowGap} 0`,
    },
  };
}

function flex(layout: JsonObject, gaps: Look['style']): Look {
  const isVertical = layout.orientation === 'vertical';
  const alignment = entryFor(ALIGNMENTS, asText(layout.verticalAlignment));
  return {
    classes: [
      layout.type === 'flex' && 'is-layout-flex',
      isVertical && 'is-vertical',
      layout.flexWrap === 'nowrap' && 'is-nowrap',
      justification(layout),
    ],
    style: { [isVertical ? 'justify-content' : 'align-items']: alignment, ...gaps },
  };
}

function justification({ justifyContent }: JsonObject): string | false {
  return JUSTIFICATIONS.includes(asText(justifyContent)) && `is-content-justification-${asText(justifyContent)}`;
}

function gridColumns(layout: JsonObject, gap = 'var(--wp-gap)'): string | undefined {
  const count = asId(layout.columnCount);
  const least = styleValue(layout.minimumColumnWidth);
  if (!least) return count ? `repeat(${count}, minmax(0, 1fr))` : undefined;
  const share = count && `(100% - ${gap === '0' ? '0px' : gap} * ${count - 1}) / ${count}`;
  return `repeat(auto-fill, minmax(${share ? `max(min(${least}, 100%), ${share})` : `min(${least}, 100%)`}, 1fr))`;
}

/** The block's place in its parent, and what else WordPress leaves out of the saved HTML. */
function ownLook(style: JsonObject): Look {
  const { selfStretch, flexSize, columnStart, columnSpan, rowStart, rowSpan } = asObject(style.layout);
  const track = (start: Json | undefined, span: Json | undefined): string =>
    [asId(start), asId(span) && `span ${asId(span)}`].filter(Boolean).join(' / ');
  const link = asObject(asObject(style.elements).link);
  const ratio = styleValue(asObject(style.dimensions).aspectRatio);
  const isSticky = asObject(style.position).type === 'sticky';
  return {
    style: {
      'flex-grow': selfStretch === 'fill' && '1',
      'flex-basis': asText(selfStretch).startsWith('fixed') && styleValue(flexSize),
      'flex-shrink': selfStretch === 'fixedNoShrink' && '0',
      'grid-column': track(columnStart, columnSpan),
      'grid-row': track(rowStart, rowSpan),
      'aspect-ratio': ratio,
      'min-height': ratio && ratio !== 'auto' && 'auto',
      position: isSticky && 'sticky',
      top: isSticky && '0',
      '--wp-link-color': styleValue(asObject(link.color).text),
    },
  };
}

/** Changes the first opening tag that holds `mark`. Its own style comes last, and so wins. */
function restyle(html: string, mark: string, { classes = [], style }: Look): string {
  const names = classes.filter((name) => name !== false);
  const declarations = Object.entries(style).flatMap(([property, value]) => (value ? `${property}:${value}` : []));
  if (names.length + declarations.length === 0) return html;
  for (const { 0: written, 1: rawElement, index } of html.matchAll(MARKUP)) {
    if (rawElement || !/^<[a-z]/i.test(written) || !written.includes(mark)) continue;
    const tag = new OpenTag(written);
    tag.set('class', [...new Set([...tag.classes, ...names])].join(' '));
    tag.set('style', [...declarations, tag.get('style')].filter(Boolean).join(';'));
    return html.slice(0, index) + tag + html.slice(index + written.length);
  }
  return html;
}
