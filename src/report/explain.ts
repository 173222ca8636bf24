import type { Explanation } from '../model/explanation.ts';
import type { Cause } from '../model/notices.ts';
import type { PluginWarning } from '../model/plugin-data.ts';
import type { WarningGroup } from '../model/summary.ts';
import { entryFor } from '../support/collections.ts';
import { CAUSES } from './causes/all.ts';
import { DIFFERENCES, REJECTS } from './causes/failures.ts';

const EXPLANATIONS: Record<string, Explanation> = { ...REJECTS, ...DIFFERENCES, ...CAUSES };

export type Explain = (cause: Cause) => Explanation;

export const CORE_CAUSES = Object.keys(EXPLANATIONS);

export function isCoreCause(cause: Cause): boolean {
  return Object.hasOwn(EXPLANATIONS, cause);
}

/** Explains the core's causes and the plugins'. One that no plugin declares is its own title. */
export function explainer(ofPlugins: Record<string, PluginWarning | undefined> = {}): Explain {
  return (cause) =>
    entryFor(EXPLANATIONS, cause) ?? { category: 'content', title: cause, advice: '', ...entryFor(ofPlugins, cause) };
}

/** The core's causes in their order, and then those of plugins that are among the warnings. */
export function explained(warnings: WarningGroup[]): [Cause, Explanation][] {
  const ofPlugins = warnings.flatMap(({ cause, explanation }) => (explanation ? [[cause, explanation] as const] : []));
  return [...Object.entries(EXPLANATIONS), ...new Map(ofPlugins)];
}
