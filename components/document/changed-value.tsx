import { formatValue } from './details/format-value';

export const REMOVED = 'bg-danger-soft text-danger decoration-danger/50 rounded-xs box-decoration-clone';
export const ADDED =
  'bg-success-soft text-success decoration-success/40 rounded-xs box-decoration-clone underline-offset-4';

interface ChangedValueProps {
  before: unknown;
  after: unknown;
  /** Longer values are cut, and shown whole on hovering. */
  limit?: number;
}

function Side({ as: Tag, value, limit }: { as: 'del' | 'ins'; value: unknown; limit: number }) {
  if (value === null || value === undefined) return null;
  const text = formatValue(value);
  const isLong = text.length > limit;
  return (
    <Tag dir="auto" title={isLong ? text : undefined} className={`px-0.5 ${Tag === 'del' ? REMOVED : ADDED}`}>
      {isLong ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, '')}…` : text}
    </Tag>
  );
}

export function ChangedValue({ before, after, limit = Infinity }: ChangedValueProps) {
  return (
    <>
      <Side as="del" value={before} limit={limit} /> <Side as="ins" value={after} limit={limit} />
    </>
  );
}
