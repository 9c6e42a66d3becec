import { ImageOff } from 'lucide-react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { Badge } from '@/components/ui/badge';
import { DecodedText } from './decoded-text';
import { Sheet } from './frame';
import './markdown.css';
import type { ViewerProps } from './props';

const ELEMENTS: Components = {
  // A relative link would lead into the portal, not to the file that its author meant.
  a: ({ href = '', children }) =>
    /^(https?|mailto):/i.test(href) ? (
      <a href={href} target="_blank" rel="noopener noreferrer" className="link">
        {children}
      </a>
    ) : (
      children
    ),
  // Fetching an image would tell its host who is reading.
  img: ({ alt }) => (
    <Badge icon={ImageOff} title="Images in Markdown are not loaded">
      {alt || 'Image'}
    </Badge>
  ),
  input: ({ checked }) => <input type="checkbox" disabled checked={checked} aria-label="Done" />,
};

/** HTML in the source is shown as text. */
export default function MarkdownPreview(props: ViewerProps) {
  return (
    <DecodedText {...props} limit={200_000}>
      {(text) => (
        <Sheet className="markdown">
          <Markdown remarkPlugins={[remarkGfm]} components={ELEMENTS}>
            {text}
          </Markdown>
        </Sheet>
      )}
    </DecodedText>
  );
}
