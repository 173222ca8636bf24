import {
  asLine,
  asObject,
  asText,
  bareLink,
  button,
  disclosure,
  figure,
  fullFile,
  heading,
  line,
  linked,
  list,
  paragraph,
  playable,
  stack,
  tab,
} from '../../../src/plugin-kit.ts';
import { rowsOf } from '../../shared/stored-widget.ts';
import { childrenOf, typeOf } from './elements.ts';
import { linkOf, pictureOf } from './settings.ts';
import { template } from './templates.ts';
import type { WidgetHandler } from './widget.ts';

const container: WidgetHandler = ({ settings, children }, context) =>
  linked(stack(children()), linkOf(settings.link, context));

/** One child holds all the titles, and another all the bodies. */
const tabs: WidgetHandler = ({ element }, context) => {
  const parts = childrenOf(element);
  const render = (isMenu: boolean): string[] =>
    parts
      .filter((part) => (typeOf(part) === 'e-tabs-menu') === isMenu)
      .flatMap((part) => (isMenu || typeOf(part) === 'e-tabs-content-area' ? childrenOf(part) : [part]))
      .map((child) => context.renderElements([child], context));
  const [titles, bodies] = [render(true), render(false)];
  const length = Math.max(titles.length, bodies.length);
  return stack(Array.from({ length }, (_, at) => tab(asLine(titles[at] ?? ''), bodies[at] ?? '')));
};

const component: WidgetHandler = ({ settings }, context) => {
  const { component_id: id, overrides: rows } = asObject(settings.component_instance);
  const overrides = Object.fromEntries(
    rowsOf(rows).map((row) => [asText(row.override_key), row.override_value ?? null]),
  );
  return template(id, { ...context, overrides });
};

// biome-ignore format: a list of names reads best as one paragraph
const CONTAINERS = [
  'e-div-block', 'e-flexbox', 'e-grid', 'e-tabs-menu', 'e-tab', 'e-tabs-content-area', 'e-tab-content', 'e-accordion',
  'e-accordion-item-header', 'e-accordion-item-title', 'e-accordion-item-content', 'e-list-item', 'e-list-item-content',
];

/** The elements of Elementor 4. */
export const ATOMIC_WIDGETS: Record<string, WidgetHandler> = {
  ...Object.fromEntries(CONTAINERS.map((name) => [name, container])),
  'e-heading': ({ settings: { tag, title, link } }, context) =>
    heading(tag ?? 'h2', line(title ?? 'This is a title', context), linkOf(link, context)),
  'e-paragraph': ({ settings }, context) =>
    paragraph(linked(line(settings.paragraph, context), linkOf(settings.link, context))),
  'e-button': ({ settings: { text, link } }, context) =>
    button(line(text ?? 'Click here', context), linkOf(link, context)),
  'e-image': ({ settings }, context) => {
    const { src, size } = asObject(settings.image);
    return figure(pictureOf(src), context, { size, link: linkOf(settings.link, context) });
  },
  'e-svg': ({ settings }, context) => {
    const link = linkOf(settings.link, context);
    return figure(pictureOf(settings.svg), context, { link }) || paragraph(bareLink(link));
  },
  'e-youtube': ({ settings }) => playable(settings.source),
  'e-self-hosted-video': ({ settings }, context) => playable(fullFile(pictureOf(settings.source), context)),
  'e-divider': () => '<hr>',
  'e-list': ({ children }) => list(children()),
  'e-list-item-marker': () => '',
  'e-accordion-item': ({ children }) => {
    const [title = '', ...body] = children();
    return disclosure(asLine(title), stack(body));
  },
  'e-accordion-item-icon': () => '',
  'e-tabs': tabs,
  'e-component': component,
};
