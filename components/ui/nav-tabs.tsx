'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { TAB, TAB_LIST } from './tab-styles';

/** Tabs that are pages. */
export function NavTabs({ label, links }: { label: string; links: { href: string; label: string }[] }) {
  const path = usePathname();
  return (
    <nav aria-label={label} className={TAB_LIST}>
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={path.startsWith(link.href) ? 'page' : undefined}
          className={TAB}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
