import Link from 'next/link';
import { cn } from '@/components/ui/cn';
import { FileIcon } from '@/components/ui/file-icon';
import { displayName } from '@/components/ui/format';
import { Checkbox } from '@/components/ui/input';
import { FolderIcon } from './folder-icon';
import { hrefOf, isFile, type Item } from './items';
import { LibraryLink } from './library-link';

export interface ItemViewProps {
  item: Item;
  selected: boolean;
  /** Only the row that the arrow keys are on takes Tab. */
  active: boolean;
}

export function ItemIcon({ item, className }: { item: Item; className?: string }) {
  return isFile(item) ? (
    <FileIcon mimeType={item.mimeType} className={className} />
  ) : (
    <FolderIcon folder={item} className={className} />
  );
}

export function ItemName({ item }: { item: Item }) {
  const name = displayName(item);
  const props = {
    href: hrefOf(item),
    title: name,
    tabIndex: -1,
    draggable: false,
    dir: 'auto',
    className: 'truncate leading-6 font-medium hover:underline',
  };
  return isFile(item) ? (
    <Link prefetch={false} {...props}>
      {name}
    </Link>
  ) : (
    <LibraryLink {...props}>{name}</LibraryLink>
  );
}

/** The row handles the click, since it must know of Shift. */
export function ItemCheckbox({
  item,
  selected,
  className,
}: Omit<ItemViewProps, 'active'> & { className?: string }) {
  return (
    <label className={cn('grid cursor-pointer place-items-center', className)}>
      <Checkbox aria-label={`Select ${displayName(item)}`} tabIndex={-1} checked={selected} readOnly />
    </label>
  );
}
