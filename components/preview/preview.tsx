'use client';

import dynamic from 'next/dynamic';
import type { ComponentType, ReactNode } from 'react';
import { LoadingState } from '@/components/ui/states';
import { FileCard } from './file-card';
import { previewKindOf, type PreviewKind } from './preview-kind';
import type { PreviewProps, ViewerProps } from './props';

const loading = () => <LoadingState label="Opening…" className="h-full" />;
const Media = dynamic(() => import('./media-preview'), { ssr: false, loading });

const VIEWERS: Record<Exclude<PreviewKind, 'other'>, ComponentType<ViewerProps>> = {
  pdf: dynamic(() => import('./pdf/pdf-preview'), { ssr: false, loading }),
  image: dynamic(() => import('./image-preview'), { ssr: false, loading }),
  text: dynamic(() => import('./text-preview'), { ssr: false, loading }),
  markdown: dynamic(() => import('./markdown-preview'), { ssr: false, loading }),
  csv: dynamic(() => import('./csv-preview'), { ssr: false, loading }),
  audio: Media,
  video: Media,
};

function contentOf({ fallback, ...props }: PreviewProps): ReactNode {
  const { name, mimeType, contentLength } = props.file;
  if (mimeType === null || contentLength === null)
    return <FileCard file={props.file} message="This version has details, but no file." />;
  if (contentLength === 0) return <FileCard {...props} message="This file is empty." />;

  const kind = previewKindOf(mimeType, name);
  if (kind === 'other') return fallback ?? <FileCard {...props} />;
  const Viewer = VIEWERS[kind];
  return <Viewer key={props.contentUrl} {...props} file={{ name, mimeType, contentLength }} />;
}

/** Fills its parent, which needs a height. It needs no session, and loads only the viewer that it uses. */
export function Preview({ label = 'Preview', ...props }: PreviewProps & { label?: string }) {
  return (
    <section
      aria-label={label}
      className="bg-subtle relative size-full min-w-0 overflow-hidden rounded-lg border"
    >
      <div className="absolute inset-0 flex flex-col">{contentOf(props)}</div>
    </section>
  );
}
