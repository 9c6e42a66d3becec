import { displayName } from '@/components/ui/format';
import type { Excerpt, SearchHit } from '@/lib/contracts/search';

export function Marked({ pieces }: { pieces: Excerpt }) {
  return pieces.map(({ text, match }, index) =>
    match ? (
      <mark key={index} className="text-ink rounded-xs bg-amber-200/80 font-medium dark:bg-amber-400/30">
        {text}
      </mark>
    ) : (
      text
    ),
  );
}

export function HitName({ hit }: { hit: SearchHit }) {
  return <bdi>{hit.file.name?.trim() ? <Marked pieces={hit.name} /> : displayName(hit.file)}</bdi>;
}
