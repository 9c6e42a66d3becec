import { Ellipsis } from 'lucide-react';
import { Fragment } from 'react';
import { IconButton, type ButtonProps } from '@/components/ui/button';
import { displayName } from '@/components/ui/format';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import type { Item } from './items';
import { useItemActions } from './use-item-actions';

function Entries({ item }: { item: Item }) {
  const actions = useItemActions()([item]);
  if (actions.length === 0) return <MenuItem disabled>Nothing to download</MenuItem>;
  return actions.map(({ id, label, icon, run }) => (
    <Fragment key={id}>
      {id === 'delete' && <MenuSeparator />}
      <MenuItem icon={icon} danger={id === 'delete'} onSelect={run}>
        {label}
      </MenuItem>
    </Fragment>
  ));
}

export function ItemMenu({ item, ...button }: { item: Item } & Omit<ButtonProps, 'icon'>) {
  return (
    <Menu
      trigger={
        <IconButton icon={Ellipsis} size="sm" label={`Actions for ${displayName(item)}`} {...button} />
      }
    >
      <Entries item={item} />
    </Menu>
  );
}
