import type { ReactNode } from 'react';
import { VaultDoor } from '@/components/auth/vault-door';
import { Logo } from '@/components/shell/logo';

export default function AuthLayout({ children }: { children: ReactNode }) {
  return (
    <div className="bg-surface flex min-h-dvh flex-col lg:flex-row">
      <header className="vault bg-surface text-ink relative flex flex-col justify-between overflow-hidden p-5 lg:w-[44%] lg:p-10">
        <Logo />
        <VaultDoor className="absolute top-1/2 left-1/2 w-[min(70%,56dvh)] -translate-1/2 max-lg:hidden" />
        <p className="text-lg font-medium tracking-tight max-lg:hidden">
          One editor at a time.
          <span className="text-muted block">Every version kept.</span>
        </p>
      </header>
      <main className="flex flex-1 justify-center px-5 py-12 lg:items-center">
        <div className="flex w-full max-w-sm flex-col gap-6">{children}</div>
      </main>
    </div>
  );
}
