import {
  asId,
  disclosure,
  hidden,
  line,
  namesIn,
  type Picture,
  type Plugin,
  type PostContext,
  type Shortcode,
  tab,
} from '../../src/plugin-kit.ts';

/** An element of a builder that is written as a shortcode. */
export interface Module {
  /** Its attributes, decoded. */
  settings: Record<string, string | undefined>;
  /** What stands between its tags, as stored. */
  raw: string;
  /** The same, converted. */
  body(): string;
}

export type ModuleHandler = (module: Module, context: PostContext) => string;

type Shortcodes<State> = NonNullable<Plugin<State>['shortcodes']>;

interface ElementOptions<State> {
  /** For names that other themes use too. */
  onlyIf?(state: State): boolean;
  /** Whether these settings hide an element on every screen. */
  isHidden?(settings: Module['settings']): boolean;
}

/** A builder's elements as shortcodes. A key may list several names. */
export function elements<State = unknown>(
  handlers: Record<string, ModuleHandler>,
  { onlyIf, isHidden }: ElementOptions<State> = {},
): Shortcodes<State> {
  return Object.fromEntries(
    Object.entries(handlers).flatMap(([names, handler]) => {
      const convert = (shortcode: Shortcode, context: PostContext): string => {
        const { name, attributes: settings, raw } = shortcode;
        if (isHidden?.(settings)) return hidden(name, context);
        return handler({ settings, raw: raw ?? '', body: () => shortcode.html }, context);
      };
      return namesIn(names).map((name) => [name, { convert, isElement: true, ...(onlyIf && { onlyIf }) }]);
    }),
  );
}

export const onlyBody: ModuleHandler = ({ body }) => body();

export const titledTab: ModuleHandler = ({ settings, body }, context) => tab(line(settings.title, context), body());

export const titledToggle: ModuleHandler = ({ settings, body }, context) =>
  disclosure(line(settings.title, context), body(), settings.open === 'yes');

/** An attribute that holds either an attachment's id or a URL. */
export function pictureIn(value = ''): Picture {
  return asId(value) ? { id: value } : { url: value };
}
