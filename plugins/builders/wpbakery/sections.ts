import { anchored, disclosure, heading, line, type PostContext, stack, tab } from '../../../src/plugin-kit.ts';
import type { Module } from '../../shared/shortcode-module.ts';

type Panel = (title: string, body: string) => string;

/** Tabs and accordions hold the same kind of section, so each tells those inside it what they are. */
const panels = new WeakMap<PostContext['post'], Panel>();

export function section({ settings, body }: Module, context: PostContext): string {
  const panel = panels.get(context.post) ?? disclosure;
  return anchored(settings.tab_id, panel(line(settings.title, context), body()));
}

export function accordionOfSections(module: Module, context: PostContext): string {
  return sectionsAs(disclosure, module, context);
}

export function tabsOfSections(module: Module, context: PostContext): string {
  return sectionsAs(tab, module, context);
}

function sectionsAs(panel: Panel, { settings, body }: Module, context: PostContext): string {
  const outer = panels.get(context.post) ?? disclosure;
  panels.set(context.post, panel);
  const html = body();
  panels.set(context.post, outer);
  return stack(heading('h2', line(settings.title, context)), html);
}
