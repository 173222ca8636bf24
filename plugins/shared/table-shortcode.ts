import { asText, type Json } from '../../src/plugin-kit.ts';

/** What TablePress's block and its widget in Elementor stand for. */
export function tableShortcode(id: Json | undefined, parameters: Json | undefined): string {
  const name = asText(id).replace(/[^\w-]/g, '');
  return name && `[table id=${name} ${asText(parameters).replace(/[[\]<>]/g, '')} /]`;
}
