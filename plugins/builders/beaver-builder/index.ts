import {
  anchored,
  asId,
  asObject,
  asText,
  definePlugin,
  entryFor,
  groupBy,
  hidden,
  isRestricted,
  type JsonObject,
  type Meta,
  metaValue,
  orBackground,
  type PostContext,
  stack,
  unknownWidget,
} from '../../../src/plugin-kit.ts';
import { audience, forVisitors } from '../../shared/access.ts';
import { BUILDER_AUDIT } from '../../shared/audit-notes.ts';
import { rowsOf } from '../../shared/stored-widget.ts';
import { MODULES } from './modules.ts';

const DATA = '_fl_builder_data';
const VISIBILITY = 'visibility_display';

const nodesIn = (meta: Meta): JsonObject[] =>
  asId(metaValue(meta, '_fl_builder_enabled')) || metaValue(meta, '_fl_builder_enabled') === true
    ? rowsOf(metaValue(meta, DATA))
    : [];

/** Rows, columns and boxes only hold other nodes. */
function moduleOf({ type, settings }: JsonObject): string | undefined {
  const module = asText(asObject(settings).type);
  return type === 'module' && module !== 'box' ? module : undefined;
}

function renderNodes(nodes: JsonObject[], context: PostContext): string {
  const ids = new Set(nodes.map(({ node }) => asText(node)));
  // They are stored in the order in which they were made.
  const sorted = nodes.toSorted((a, b) => Number(a.position) - Number(b.position));
  const children = groupBy(sorted, ({ parent }) => (ids.has(asText(parent)) ? asText(parent) : ''));

  const renderUnder = (parent: string): string => {
    const own = children.get(parent) ?? [];
    children.delete(parent);
    return stack(own.map(renderNode));
  };
  const renderNode = (node: JsonObject): string => {
    const [module, settings] = [moduleOf(node), asObject(node.settings)];
    const name = `beaver-builder/${module ?? asText(node.type)}`;
    if (asText(settings[VISIBILITY]) === '0') return hidden(name, context);
    if (isRestricted(name, settings, context)) return '';
    const body = renderUnder(asText(node.node));
    const background = settings.bg_type === 'photo' ? { id: settings.bg_image ?? null } : {};
    const html =
      module === undefined
        ? orBackground(body, background, context)
        : (entryFor(MODULES, module)?.(settings, context) ??
          unknownWidget({ name, mark: { 'data-widget': name }, settings, body }, context));
    return anchored(settings.id, html);
  };
  return renderUnder('');
}

function isUnderstood(node: JsonObject): boolean {
  const module = moduleOf(node);
  return (
    asText(asObject(node.settings)[VISIBILITY]) !== '0' && (module === undefined || Object.hasOwn(MODULES, module))
  );
}

export const beaverBuilder = definePlugin({
  name: 'Beaver Builder',
  folders: ['beaver-builder-lite-version', 'bb-plugin'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: ['fl-builder-template', 'fl-theme-layout'],
    machinery: ['fl-builder-history'],
    taxonomies: ['fl-builder-template-*'],
    // A draft holds changes that no visitor saw.
    postMeta: ['_fl_builder_draft*', '_fl_builder_history_*', '_fl_builder_enabled'],
  },
  gates: {
    settings: {
      [VISIBILITY]({ [VISIBILITY]: display, visibility_user_capability: capability }) {
        if (display === 'logged_out') return forVisitors();
        // Anything else is a rule of an add-on's.
        return ['', '0'].includes(asText(display)) ? undefined : { to: audience({ capability }) };
      },
    },
  },

  body(_, context) {
    const nodes = nodesIn(context.post.meta);
    return nodes.length > 0 ? renderNodes(nodes, context) : undefined;
  },
  fields: {
    post({ meta, rest }) {
      const nodes = nodesIn(meta);
      if (nodes.length > 0 && nodes.every(isUnderstood)) rest.delete(DATA);
    },
  },
});
