import { z } from 'zod';
import { ACCESS_LEVELS } from './folders';
import { personSchema } from './groups';
import { id, text } from './primitives';

const MAX_GRANTS = 1000;
const level = z.enum(ACCESS_LEVELS, { error: `must be one of: ${ACCESS_LEVELS.join(', ')}` });

const grantSchema = z
  .object({
    userId: z.int().nullable(),
    groupId: z.int().nullable(),
    name: z.string().describe("The user's e-mail address, the group's name, or `Everyone`."),
    level,
  })
  .meta({ id: 'Grant', description: 'With neither id, it is for every account.' });

const sourcedGrantSchema = grantSchema.extend({
  folderId: z.int().nullable().describe('Where it is set. Null for the top level, and for a hidden folder.'),
  folderName: z.string().nullable(),
});

export const folderAccessSchema = z
  .object({
    inherit: z.boolean(),
    grants: z.array(grantSchema).describe('Set on this folder.'),
    inheritable: z.array(sourcedGrantSchema).describe('From above; they apply while `inherit` is true.'),
    people: z
      .array(
        personSchema.extend({
          level: level.describe('The best grant, capped by the role. An admin always has `manage`.'),
          through: z.array(sourcedGrantSchema).describe('The grants that reach this person, best first.'),
        }),
      )
      .describe('Everyone who has access, and why.'),
    digest: z.string().describe('Changes whenever `inherit` or `grants` do.'),
  })
  .meta({ id: 'FolderAccess' });

const newGrant = z
  .object({ userId: id.nullish(), groupId: id.nullish(), level })
  .refine((grant) => !grant.userId !== !grant.groupId, 'must have either "userId" or "groupId"');

export const setAccessSchema = z.object({
  inherit: z.boolean().optional().describe('Whether the grants from above apply too. Absent, it stays.'),
  grants: z
    .array(newGrant)
    .max(MAX_GRANTS)
    .refine(
      (grants) =>
        new Set(grants.map((one) => `${one.userId ?? ''}/${one.groupId ?? ''}`)).size === grants.length,
      'must name each user or group only once',
    )
    .optional()
    .describe("Replaces the folder's own grants. Absent, they stay."),
  digest: text(64).optional().describe('Refuse with `conflict` unless this is the current `digest`.'),
});

export type Grant = z.infer<typeof grantSchema>;
export type SourcedGrant = z.infer<typeof sourcedGrantSchema>;
export type FolderAccess = z.infer<typeof folderAccessSchema>;
export type SetAccess = z.output<typeof setAccessSchema>;
