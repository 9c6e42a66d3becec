import Link from 'next/link';
import { useState } from 'react';
import { cn } from '@/components/ui/cn';
import { FileIcon, fileKind } from '@/components/ui/file-icon';
import { displayName } from '@/components/ui/format';
import { Checkbox } from '@/components/ui/input';
import { api } from '@/lib/client/browser';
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

/** The thumbnail where there is one, else the icon. */
export function ItemPicture({
  item,
  className,
  iconClassName,
}: {
  item: Item;
  className: string;
  iconClassName?: string;
}) {
  const [failed, setFailed] = useState<string>();
  const source = isFile(item) && item.hasThumbnail ? api.thumbnailUrl(item) : undefined;
  if (!isFile(item) || !source || source === failed)
    return <ItemIcon item={item} className={iconClassName} />;
  return (
    <img
      key={source}
      src={source}
      alt={fileKind(item.mimeType).label}
      loading="lazy"
      draggable={false}
      onError={() => setFailed(source)}
      className={cn('object-cover object-top dark:brightness-90', className)}
    />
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
