import Link from 'next/link';
import type { ReactNode } from 'react';
import { Logo } from './logo';
import { UserMenu } from './user-menu';

export function Shell({ children }: { children: ReactNode }) {
  return (
    <div className="flex h-dvh">
      <aside className="vault bg-surface text-ink hidden w-64 shrink-0 p-4 lg:block">
        <Link href="/">
          <Logo />
        </Link>
      </aside>
      <div className="flex min-w-0 flex-1 flex-col">
        <header className="bg-surface flex h-14 shrink-0 items-center justify-end gap-3 border-b px-4 sm:px-6">
          <UserMenu />
        </header>
        <main id="main" className="relative flex min-h-0 flex-1 flex-col overflow-y-auto">
          {children}
        </main>
      </div>
    </div>
  );
}
