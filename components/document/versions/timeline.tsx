import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { plural } from '@/components/ui/format';
import { useOpenDocument } from '../document-context';
import { TimelineEntry } from './timeline-entry';

const STEP = 50;

export function Timeline() {
  const { versions, shown } = useOpenDocument();
  const [count, setCount] = useState(() => Math.max(STEP, versions.length - versions.indexOf(shown)));
  const hidden = Math.max(0, versions.length - count);
  return (
    <>
      <ol aria-label="Versions, newest first" className="-m-2">
        {versions
          .slice(hidden)
          .map((version, at) => (
            <TimelineEntry key={version.id} version={version} previous={versions[hidden + at - 1]} />
          ))
          .reverse()}
      </ol>
      {hidden > 0 && (
        <Button size="sm" className="mt-4 w-full" onClick={() => setCount(count + STEP)}>
          Show {plural(Math.min(hidden, STEP), 'older version')}
        </Button>
      )}
    </>
  );
}
