import type { Site } from '../../src/plugin-kit.ts';

/** Whether a plugin in a folder that starts like this is active, or the source does not say. */
export function mayBeActive({ activePlugins }: Site, start: string): boolean {
  return activePlugins?.some((folder) => folder.startsWith(start)) ?? true;
}
