import type { ReactNode } from 'react';
import { Shell } from '@/components/shell/shell';
import { ViewerProvider } from '@/components/shell/viewer';
import { pageContext } from '@/lib/server/accounts/page-context';

export default async function PortalLayout({ children }: { children: ReactNode }) {
  const { id, email, name, role } = (await pageContext()).actor;
  return (
    <ViewerProvider viewer={{ id, email, name, role }}>
      <Shell>{children}</Shell>
    </ViewerProvider>
  );
}
