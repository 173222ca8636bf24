import { defineCollection, z } from 'astro:content';
import { glob } from 'astro/loaders';

/** The posts from WordPress. Their front matter has more fields than are named here. */
export const wordpress = defineCollection({
  loader: glob({ pattern: '**/*.{md,mdx}', base: './src/content/wordpress', generateId: ({ entry }) => entry }),
  schema: z
    .object({
      title: z.string(),
      date: z.date().optional(),
      draft: z.boolean().default(false),
      path: z.string().optional(),
      authors: z.array(z.string()).default([]),
      categories: z.array(z.string()).default([]),
      tags: z.array(z.string()).default([]),
      excerpt: z.string().optional(),
      seo: z
        .object({ title: z.string(), description: z.string(), robots: z.array(z.string()) })
        .partial()
        .passthrough()
        .default({}),
      locale: z.string().optional(),
    })
    .passthrough(),
});
