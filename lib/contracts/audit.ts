import { z } from 'zod';
import { normalizeEmail } from './accounts';
import { parseDate } from './dates';
import { EVENT_TYPES, eventSchema } from './events';
import { dateInput, id, pageQuery, repeatable, text } from './primitives';

export const auditEntrySchema = eventSchema
  .extend({
    address: z.string().nullable().describe('The IP address that the request came from.'),
    tokenId: z.int().nullable(),
    tokenName: z.string().nullable(),
    shareId: z.int().nullable(),
  })
  .meta({ id: 'AuditEntry' });

/** A type's first word, such as `document`, stands for all types that start with it. */
export function eventTypesNamed(name: string) {
  return EVENT_TYPES.filter((type) => type === name || type.startsWith(`${name}.`));
}

const typeName = text(64).refine(
  (name) => eventTypesNamed(name).length > 0,
  'must be an event type, such as "document.created", or its first word',
);

const lastMoment = text(64).transform((value, context) => {
  const span = parseDate(value);
  if (!span) context.addIssue('must be an ISO 8601 date or time, or epoch milliseconds');
  return span?.last ?? z.NEVER;
});

export const auditFilter = z.object({
  type: repeatable(typeName, EVENT_TYPES.length)
    .optional()
    .describe('Any of these types, or first words of types.'),
  actor: text(254).overwrite(normalizeEmail).optional().describe('An e-mail address.'),
  documentId: id.optional(),
  folderId: id.optional().describe('The folder itself, and documents while they were directly in it.'),
  tokenId: id.optional(),
  shareId: id.optional(),
  address: text(64).trim().optional().describe('An IP address.'),
  from: dateInput.optional(),
  to: lastMoment.optional().describe('Inclusive; a bare date stands for its whole day in UTC.'),
});

export const auditQuery = auditFilter.extend(pageQuery.shape);

export type AuditEntry = z.infer<typeof auditEntrySchema>;
export type AuditFilter = z.output<typeof auditFilter>;
export type AuditQuery = z.output<typeof auditQuery>;
