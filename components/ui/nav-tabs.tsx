'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { cn } from './cn';
import { TAB, TAB_LIST } from './tab-styles';

const reveal = (tab: HTMLElement | null) => void tab?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

/** Tabs that are pages. */
export function NavTabs({ label, links }: { label: string; links: { href: string; label: string }[] }) {
  const path = usePathname();
  return (
    <nav aria-label={label} className={cn(TAB_LIST, 'max-sm:justify-between max-sm:gap-0')}>
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={path.startsWith(link.href) ? 'page' : undefined}
          ref={path.startsWith(link.href) ? reveal : undefined}
          className={cn(TAB, 'max-sm:px-1 max-sm:text-[13px]')}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
