'use client';

import { Braces, Keyboard, LogOut, Monitor, Moon, Settings, Sun, UserRound } from 'lucide-react';
import { useTheme } from 'next-themes';
import { toast } from 'sonner';
import { Avatar } from '@/components/ui/avatar';
import { Menu, MenuChoices, MenuItem, MenuLabel, MenuLink, MenuSeparator } from '@/components/ui/menu';
import { useViewer } from '@/components/ui/viewer';

const THEMES = [
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
  { value: 'system', label: 'Same as device', icon: Monitor },
];

async function signOut() {
  try {
    await (await import('next-auth/react')).signOut({ redirect: false });
    window.location.assign('/signin');
  } catch {
    toast.error('You are still signed in: the server could not be reached.');
  }
}

export function UserMenu({ onShortcuts }: { onShortcuts: () => void }) {
  const viewer = useViewer();
  const { theme = 'system', setTheme } = useTheme();
  return (
    <Menu
      trigger={
        <button type="button" aria-label="Account menu" className="shrink-0 rounded-full">
          <Avatar name={viewer.name} className="size-8 text-xs" />
        </button>
      }
    >
      <MenuLabel>
        <span className="text-ink block truncate text-sm font-medium">{viewer.name}</span>
        <span className="block truncate">{viewer.email}</span>
      </MenuLabel>
      <MenuSeparator />
      <MenuLink href="/account" icon={UserRound}>
        Account
      </MenuLink>
      {viewer.role === 'admin' && (
        <MenuLink href="/admin/users" icon={Settings}>
          Administration
        </MenuLink>
      )}
      <MenuLink href="/api-reference" icon={Braces}>
        API reference
      </MenuLink>
      <MenuItem icon={Keyboard} onSelect={onShortcuts}>
        Keyboard shortcuts
      </MenuItem>
      <MenuSeparator />
      <MenuChoices label="Theme" value={theme} onChange={setTheme} choices={THEMES} />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={signOut}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
