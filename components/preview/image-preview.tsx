import { ZoomIn, ZoomOut } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { displayName } from '@/components/ui/format';
import { FileCard } from './file-card';
import { Scroller } from './frame';
import type { ViewerProps } from './props';

/** An SVG in an `img` runs no script and loads nothing. */
export default function ImagePreview(props: ViewerProps) {
  const [failed, setFailed] = useState(false);
  const [isLarge, setLarge] = useState(false);
  const [fullSize, setFullSize] = useState(false);
  if (failed) return <FileCard {...props} message="This image could not be shown. It may be damaged." />;

  return (
    <>
      <Scroller className="flex p-4">
        <img
          src={props.contentUrl}
          alt={displayName(props.file)}
          onError={() => setFailed(true)}
          onLoad={({ currentTarget: image }) =>
            setLarge(image.naturalWidth > image.width || image.naturalHeight > image.height)
          }
          className={cn('m-auto bg-white shadow-sm', fullSize ? 'max-w-none' : 'max-h-full object-contain')}
        />
      </Scroller>
      {isLarge && (
        <IconButton
          variant="secondary"
          icon={fullSize ? ZoomOut : ZoomIn}
          label={fullSize ? 'Fit to the frame' : 'Show at full size'}
          onClick={() => setFullSize(!fullSize)}
          className="absolute top-3 right-3"
        />
      )}
    </>
  );
}
