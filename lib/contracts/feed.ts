import { z } from 'zod';
import { CHANGE_TYPES, eventSchema } from './events';
import { pageQuery, text } from './primitives';

export const changeSchema = eventSchema
  .extend({
    type: z
      .enum([...CHANGE_TYPES, 'document.hidden'])
      .describe('`document.hidden` stands in for a move to where the caller cannot see the document.'),
  })
  .meta({ id: 'Change', description: 'A change to a document or a folder.' });

export const feedQuery = z.object({
  after: text(256)
    .optional()
    .describe('The `next` of the last answer, or `now` to skip the past. Without it, from the beginning.'),
  limit: pageQuery.shape.limit,
});

export const feedPageSchema = z.object({
  items: z.array(changeSchema),
  next: z.string().describe('Never null: ask with it again, at once or later.'),
  more: z.boolean().describe('More changes are waiting already.'),
  accessChanged: z
    .boolean()
    .describe(
      'The caller has gained or lost sight of a folder since the cursor. A mirror should list again.',
    ),
});

export type Change = z.infer<typeof changeSchema>;
export type FeedQuery = z.output<typeof feedQuery>;
export type FeedPage = z.infer<typeof feedPageSchema>;
