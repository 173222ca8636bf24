import { applyMapping } from '../../load/mapping/apply-mapping.ts';
import { type Mapping, Skip, sourceTablesOf } from '../../model/mapping.ts';
import type { Pipeline, Stage } from '../../model/pipeline.ts';

/** A mapping may rewrite a hash's prefix, as for another bcrypt library. */
const END_OF_HASH = 20;

/** Whether the mapping writes users' password hashes anywhere, judged by the first few users. */
export async function carriesPasswords(pipelines: Pipeline[], mapping: Mapping): Promise<boolean> {
  const stage = pipelines
    .flatMap(({ stages }) => stages)
    .find((stage): stage is Stage<'user'> => stage.kind === 'user');
  if (!stage || !mapping.user) return false;
  let isDropped = false;
  for (const step of await stage.samples()) {
    try {
      const user = 'build' in step ? step.build() : undefined;
      if (!user?.passwordHash) continue;
      const rows = await applyMapping(mapping.user, user, sourceTablesOf(mapping));
      if (JSON.stringify(rows).includes(user.passwordHash.slice(-END_OF_HASH))) return true;
      isDropped ||= !(rows instanceof Skip);
    } catch {
      // The run itself rejects this user, and says why.
    }
  }
  return !isDropped;
}
