import { useState } from 'react';
import { displayName } from '@/components/ui/format';
import { FileCard } from './file-card';
import { previewKindOf } from './preview-kind';
import type { ViewerProps } from './props';

export default function MediaPreview(props: ViewerProps) {
  const { file, contentUrl } = props;
  const [failed, setFailed] = useState(false);
  if (failed) return <FileCard {...props} message="This browser cannot play this file." />;

  const player = {
    src: contentUrl,
    controls: true,
    preload: 'metadata',
    'aria-label': displayName(file),
    onError: () => setFailed(true),
  };
  if (previewKindOf(file.mimeType, file.name) === 'video')
    return <video {...player} playsInline className="size-full bg-black" />;
  return (
    <FileCard file={file} message="">
      <audio {...player} className="mt-5 w-full" />
    </FileCard>
  );
}
