import { CornerDownLeft } from 'lucide-react';
import { cn } from '@/components/ui/cn';
import { errorMessage } from '@/components/ui/error-message';
import { FileIcon } from '@/components/ui/file-icon';
import type { Excerpt, SearchHit } from '@/lib/contracts/search';
import { HitName, Marked } from './marked';

export const SUGGESTIONS_ID = 'search-suggestions';
export const optionId = (index: number) => `${SUGGESTIONS_ID}-${index}`;

interface SuggestionsProps {
  q: string;
  hits: SearchHit[];
  error: unknown;
  /** The option after the last hit is the link to all results. */
  active: number;
  onChoose(index: number): void;
}

/** One line has little room before the match. */
function fromNearMatch(snippet: Excerpt): Excerpt {
  const first = snippet.findIndex(({ match }) => match);
  const lead = snippet
    .slice(0, Math.max(first, 0))
    .map(({ text }) => text)
    .join('');
  if (lead.length <= 24) return snippet;
  return [
    { text: `…${[...lead].slice(-20).join('').replace(/^\S* /, '')}`, match: false },
    ...snippet.slice(first),
  ];
}

export function Suggestions({ q, hits, error, active, onChoose }: SuggestionsProps) {
  const option = (index: number, className: string) => ({
    id: optionId(index),
    role: 'option',
    'aria-selected': index === active,
    className: cn(
      'hover:bg-subtle aria-selected:bg-subtle ring-accent aria-selected:ring-1 flex cursor-pointer gap-3 rounded-md px-2.5 py-2',
      className,
    ),
    onClick: () => onChoose(index),
  });
  return (
    <div
      className="bg-raised fixed inset-x-2 z-40 mt-1.5 rounded-lg border p-1.5 shadow-lg sm:absolute sm:inset-x-0"
      // Keeps the focus in the box, whose losing it would close the list before the click.
      onMouseDown={(event) => event.preventDefault()}
    >
      <p role="status" className={hits.length > 0 ? 'sr-only' : 'text-muted px-2.5 py-2'}>
        {error
          ? errorMessage(error)
          : hits.length > 0
            ? `Suggestions: ${hits.length}`
            : 'No documents match.'}
      </p>
      <ul id={SUGGESTIONS_ID} role="listbox" aria-label="Suggestions">
        {hits.map((hit, index) => (
          <li key={hit.file.id} {...option(index, 'items-start')}>
            <FileIcon mimeType={hit.file.mimeType} className="mt-0.5" />
            <span className="min-w-0">
              <span className="block truncate font-medium">
                <HitName hit={hit} />
              </span>
              <span dir="auto" className="text-muted block truncate text-[13px]">
                <Marked pieces={fromNearMatch(hit.snippet)} />
              </span>
            </span>
          </li>
        ))}
        <li {...option(hits.length, 'text-muted items-center justify-between text-[13px]')}>
          <span className="truncate">All results and filters for “{q}”</span>
          <CornerDownLeft />
        </li>
      </ul>
    </div>
  );
}
