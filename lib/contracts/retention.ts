import { z } from 'zod';
import { title, wholeNumber } from './primitives';

export const MAX_RETENTION_DAYS = 36_525;
export const MAX_HOLD_REASON_LENGTH = 1000;

export const retentionSchema = z
  .object({
    days: z.int().nullable().describe('The period set on this folder.'),
    inheritedDays: z
      .int()
      .nullable()
      .describe('The longest period set above it. The longer of the two applies.'),
  })
  .meta({ id: 'Retention' });

export const setRetentionSchema = z.object({
  days: wholeNumber(1, MAX_RETENTION_DAYS)
    .nullable()
    .describe("Counted from each document's last change. Null removes the period."),
});

export const holdSchema = z.object({ reason: z.string().nullable().describe('Null without a hold.') });
export const placeHoldSchema = z.object({ reason: title(MAX_HOLD_REASON_LENGTH) });

export type Retention = z.infer<typeof retentionSchema>;
export type Hold = z.infer<typeof holdSchema>;
