'use client';

import { createContext, use, type ReactNode } from 'react';
import type { Me } from '@/lib/contracts/accounts';

export type Viewer = Omit<Me, 'scope'>;

const ViewerContext = createContext<Viewer | null>(null);

export function ViewerProvider({ viewer, children }: { viewer: Viewer; children: ReactNode }) {
  return <ViewerContext value={viewer}>{children}</ViewerContext>;
}

/** The signed-in user. */
export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('useViewer works only on signed-in pages.');
  return viewer;
}
