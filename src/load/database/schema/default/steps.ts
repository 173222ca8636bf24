import type { SchemaStep } from '../table-spec.ts';
import { createDefaultSchema } from './2026-12-21-000000-create-default-schema.ts';
import { addPluginData } from './2026-12-21-100000-add-plugin-data.ts';
import { addAccessAndGuid } from './2026-12-23-000000-add-access-and-guid.ts';
import { addRestrictedFields } from './2027-01-02-000000-add-restricted-fields.ts';

export const DEFAULT_SCHEMA: SchemaStep[] = [createDefaultSchema, addPluginData, addAccessAndGuid, addRestrictedFields];
