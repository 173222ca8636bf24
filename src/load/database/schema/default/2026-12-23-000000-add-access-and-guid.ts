import { optional, type SchemaStep } from '../table-spec.ts';

export const addAccessAndGuid: SchemaStep = {
  name: '2026-12-23-000000-add-access-and-guid',
  add: { posts: [...optional('json', 'access'), ...optional('text', 'restricted_content', 'guid')] },
};
