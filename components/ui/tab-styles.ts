export const TAB_LIST = 'flex shrink-0 gap-2 overflow-x-auto shadow-[inset_0_-1px_var(--line)]';
export const TAB =
  'flex h-10 shrink-0 items-center gap-1.5 border-b-2 border-transparent px-1.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink aria-[current]:border-accent aria-[current]:text-ink';
