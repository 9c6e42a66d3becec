import { useQueryClient } from '@tanstack/react-query';
import { lazy, Suspense, useEffect } from 'react';
import { useStore } from '@/components/ui/store';
import { invalidateFolders } from '@/lib/client/hooks/keys';
import { arrivals, uploads } from './queue';
import { isUnderWay } from './upload';

const UploadPanel = lazy(async () => ({ default: (await import('./upload-panel')).UploadPanel }));

const REFRESH_PAUSE_MS = 700;

/** One refresh at a time with a pause after it, so that a thousand small files do not mean a thousand. */
function useRefreshOnArrival() {
  const queries = useQueryClient();
  useEffect(() => {
    let isRefreshing = false;
    return arrivals.subscribe(async () => {
      if (isRefreshing) return;
      isRefreshing = true;
      for (let seen = -1; seen !== arrivals.get();) {
        seen = arrivals.get();
        await invalidateFolders(queries);
        await new Promise((resolve) => setTimeout(resolve, REFRESH_PAUSE_MS));
      }
      isRefreshing = false;
    });
  }, [queries]);
}

export function UploadHost() {
  const all = useStore(uploads);
  const isUnfinished = all.some((upload) => isUnderWay(upload) || upload.state === 'asking');
  useRefreshOnArrival();
  useEffect(() => {
    if (!isUnfinished) return;
    const warn = (event: Event) => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [isUnfinished]);
  return <Suspense>{all.length > 0 && <UploadPanel uploads={all} />}</Suspense>;
}
