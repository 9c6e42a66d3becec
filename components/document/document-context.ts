import { createContext, use } from 'react';
import type { Viewer } from '@/components/shell/viewer';
import type { FileVersion } from '@/lib/contracts/files';
import type { AccessLevel, Folder } from '@/lib/contracts/folders';

const AT_TOP_LEVEL: Record<Viewer['role'], AccessLevel> = {
  admin: 'manage',
  editor: 'write',
  viewer: 'read',
};

export function abilitiesOf(viewer: Viewer, head: FileVersion, folder: Folder | undefined) {
  const access = head.folderId === null ? AT_TOP_LEVEL[viewer.role] : (folder?.access ?? 'read');
  const holdsLock = head.lockOwner === viewer.email;
  const isLockedOut = head.lockOwner !== null && !holdsLock;
  const mayWrite = access !== 'read';
  const canChange = mayWrite && !isLockedOut;
  return {
    holdsLock,
    mayWrite,
    /** May write, and no one else's lock is in the way. */
    canChange,
    canDelete: canChange && !head.legalHold && head.retainUntil === null,
    canBreakLock: isLockedOut && access === 'manage',
  };
}

export type DocumentDialog =
  | { name: 'edit' | 'move' | 'share' | 'hold' | 'text' }
  | { name: 'check-in'; file?: File }
  | { name: 'break-lock' | 'cancel-check-out' | 'restore' | 'delete-version'; version: FileVersion }
  | { name: 'recover'; eventId: number };

export interface OpenDocument extends ReturnType<typeof abilitiesOf> {
  head: FileVersion;
  /** The version on screen. */
  shown: FileVersion;
  /** Oldest first. */
  versions: FileVersion[];
  folder: Folder | undefined;
  openDialog: (dialog: DocumentDialog) => void;
}

export const DocumentContext = createContext<OpenDocument | null>(null);

export function useOpenDocument(): OpenDocument {
  const open = use(DocumentContext);
  if (!open) throw new Error('useOpenDocument works only on the document page.');
  return open;
}
