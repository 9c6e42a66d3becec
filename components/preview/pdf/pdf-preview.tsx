import { useEffect, useRef, useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { LoadingState } from '@/components/ui/states';
import { FileCard } from '../file-card';
import type { ViewerProps } from '../props';
import { openPdf, type PdfControls, type PdfState } from './open-pdf';
import { PdfPassword } from './pdf-password';
import { PdfToolbar } from './pdf-toolbar';
import './pdf.css';

const OPENING: PdfState = { status: 'loading', page: 1, pages: 0, scale: 1, matches: null };

function PdfAttempt({ onRetry, ...props }: ViewerProps & { onRetry: () => void }) {
  const { contentUrl: url, file } = props;
  const container = useRef<HTMLDivElement>(null);
  const [state, setState] = useState(OPENING);
  const [controls, setControls] = useState<PdfControls>();

  useEffect(() => {
    if (!container.current) return;
    const opened = openPdf(container.current, { url, size: file.contentLength }, (change) =>
      setState((before) => ({ ...before, ...change })),
    );
    setControls(opened);
    return opened.close;
  }, [url, file.contentLength]);

  const { status } = state;
  return (
    <>
      {status === 'ready' && controls && <PdfToolbar state={state} controls={controls} find={props.find} />}
      <div className="relative flex min-h-0 flex-1">
        <div
          ref={container}
          role="group"
          aria-label="Pages"
          tabIndex={0}
          className={cn(
            'absolute inset-0 overflow-auto -outline-offset-2',
            status !== 'ready' && 'invisible',
          )}
        >
          <div className="pdfViewer" />
        </div>
        {status === 'loading' && <LoadingState label="Opening…" className="flex-1" />}
        {status === 'damaged' && (
          <FileCard
            {...props}
            message="This PDF is damaged and cannot be shown. It is stored as it was uploaded."
          />
        )}
        {status === 'unreachable' && (
          <FileCard file={file} message="This PDF could not be fetched.">
            <Button className="mt-5" onClick={onRetry}>
              Try again
            </Button>
          </FileCard>
        )}
        {(status === 'needs-password' || status === 'wrong-password') && controls && (
          <FileCard file={file} message="This PDF needs a password.">
            <PdfPassword wasWrong={status === 'wrong-password'} onSubmit={controls.unlock} />
          </FileCard>
        )}
      </div>
    </>
  );
}

export default function PdfPreview(props: ViewerProps) {
  const [attempt, setAttempt] = useState(0);
  return <PdfAttempt key={attempt} {...props} onRetry={() => setAttempt(attempt + 1)} />;
}
