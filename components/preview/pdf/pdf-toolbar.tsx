import { ChevronDown, ChevronUp, Minus, Plus, TextSearch, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import type { PdfControls, PdfState } from './open-pdf';

interface ToolProps {
  state: PdfState;
  controls: PdfControls;
}

const BAR =
  'bg-surface text-muted flex h-10 shrink-0 items-center gap-1 border-b px-2 text-[13px] tabular-nums';

function PageNumber({ state, controls }: ToolProps) {
  const [typed, setTyped] = useState<string | null>(null);
  function go() {
    if (typed && /^\d+$/.test(typed.trim())) controls.goTo(Number(typed));
    setTyped(null);
  }
  return (
    <>
      <Input
        aria-label="Page"
        inputMode="numeric"
        value={typed ?? state.page}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={go}
        onKeyDown={(event) => event.key === 'Enter' && go()}
        className="h-7 w-12 px-1 text-center"
      />
      <span className="mr-auto pl-1 whitespace-nowrap">of {state.pages}</span>
    </>
  );
}

function FindBar({
  state,
  controls,
  initial,
  onClose,
}: ToolProps & { initial: string; onClose: () => void }) {
  const [query, setQuery] = useState(initial);
  useEffect(() => controls.find(query), [controls, query]);
  useEffect(() => () => controls.find(''), [controls]);
  const { matches } = state;
  return (
    <div className={BAR}>
      <Input
        aria-label="Text to find"
        placeholder="Find in this document"
        autoFocus={!initial}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key, shiftKey }) => {
          if (key === 'Enter') controls.find(query, shiftKey ? -1 : 1);
          if (key === 'Escape') onClose();
        }}
        className="h-7 max-w-72 px-2"
      />
      <span role="status" className="mr-auto px-2 whitespace-nowrap">
        {query && matches && (matches.total ? `${matches.current} of ${matches.total}` : 'No match')}
      </span>
      <IconButton
        size="sm"
        icon={ChevronUp}
        label="Previous match"
        onClick={() => controls.find(query, -1)}
      />
      <IconButton size="sm" icon={ChevronDown} label="Next match" onClick={() => controls.find(query, 1)} />
      <IconButton size="sm" icon={X} label="Stop finding" onClick={onClose} />
    </div>
  );
}

export function PdfToolbar({ find, ...tool }: ToolProps & { find?: string }) {
  const { state, controls } = tool;
  const [finding, setFinding] = useState(find || null);
  return (
    <>
      <div className={BAR}>
        <PageNumber {...tool} />
        <IconButton size="sm" icon={Minus} label="Zoom out" onClick={() => controls.zoom(-1)} />
        <Button size="sm" variant="ghost" title="Fit to the frame" onClick={controls.fit} className="w-14">
          {Math.round(state.scale * 100)}%
        </Button>
        <IconButton size="sm" icon={Plus} label="Zoom in" onClick={() => controls.zoom(1)} />
        <IconButton
          size="sm"
          icon={TextSearch}
          label="Find in this document"
          aria-expanded={finding !== null}
          onClick={() => setFinding(finding === null ? '' : null)}
          className="ml-2"
        />
      </div>
      {finding !== null && <FindBar {...tool} initial={finding} onClose={() => setFinding(null)} />}
    </>
  );
}
