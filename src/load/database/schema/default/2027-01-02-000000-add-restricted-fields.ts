import { optional, type SchemaStep } from '../table-spec.ts';

const TABLES = ['settings', 'users', 'categories', 'tags', 'terms', 'media', 'posts', 'products'];

export const addRestrictedFields: SchemaStep = {
  name: '2027-01-02-000000-add-restricted-fields',
  add: Object.fromEntries(TABLES.map((table) => [table, optional('json', 'restricted_fields')])),
};
