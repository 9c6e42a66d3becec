import { z } from 'zod';

export const healthSchema = z.object({
  status: z.literal('ok'),
  jobs: z.literal('stalled').optional().describe('Present while this process cannot run background jobs.'),
});

export type Health = z.infer<typeof healthSchema>;
