import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatBytes } from '@/components/ui/format';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { errorOf } from '@/lib/client/transport/api-error';
import { decodeText } from './decode-text';
import { Caveat } from './frame';
import type { ViewerProps } from './props';

interface DecodedTextProps extends ViewerProps {
  /** Beyond this many bytes the file is cut. */
  limit: number;
  children: (text: string, isCut: boolean) => ReactNode;
}

/** Fetches the start of a text file, in whatever encoding it was saved. */
export function DecodedText({ file, contentUrl, limit, children }: DecodedTextProps) {
  const isCut = file.contentLength > limit;
  const { data, error, refetch } = useQuery({
    queryKey: ['preview', contentUrl, limit],
    staleTime: Infinity,
    gcTime: 60_000,
    async queryFn({ signal }) {
      const response = await fetch(contentUrl, {
        signal,
        headers: isCut ? { range: `bytes=0-${limit - 1}` } : {},
      });
      if (!response.ok) throw await errorOf(response);
      const bytes = new Uint8Array(await response.arrayBuffer()).subarray(0, limit);
      return decodeText(bytes, file.mimeType, isCut);
    },
  });

  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (data === undefined) return <LoadingState label="Opening…" className="h-full" />;
  return (
    <>
      {isCut && (
        <Caveat>
          This is the first {formatBytes(limit)} of {formatBytes(file.contentLength)}. Download the file to
          read the rest.
        </Caveat>
      )}
      {children(data, isCut)}
    </>
  );
}
