import type { Role } from '@/lib/contracts/accounts';

export const ROLE_TEXT: Record<Role, { title: string; description: string }> = {
  viewer: { title: 'Viewer', description: 'Reads, searches and downloads documents.' },
  editor: { title: 'Editor', description: 'Also adds, changes, checks out and deletes them.' },
  admin: { title: 'Admin', description: 'Also manages users and access, and breaks any lock.' },
};
