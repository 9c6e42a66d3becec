import type { ReactNode } from 'react';
import type { FileVersion } from '@/lib/contracts/files';

export interface PreviewProps {
  file: Pick<FileVersion, 'name' | 'mimeType' | 'contentLength'>;
  /** Must change when the bytes do. */
  contentUrl: string;
  /** Offered where nothing can be shown. */
  downloadUrl?: string;
  /** Text to go to, in a PDF. */
  find?: string;
  /** In place of the card, for a type that browsers cannot show. */
  fallback?: ReactNode;
}

export interface ViewerProps extends Omit<PreviewProps, 'fallback'> {
  file: { name: string | null; mimeType: string; contentLength: number };
}
