import { X } from 'lucide-react';
import { useId, useState, type KeyboardEvent } from 'react';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { useTags } from '@/lib/client/hooks/tags';
import { LIMITS } from '@/lib/contracts/limits';
import { hasTag } from '@/lib/contracts/tags';

export function TagEditor({ tags, onChange }: { tags: string[]; onChange: (tags: string[]) => void }) {
  const suggestions = useId();
  const [typed, setTyped] = useState('');
  const known = useTags();

  function add() {
    const tag = typed.trim().normalize();
    if (tag && !hasTag(tags, tag)) onChange([...tags, tag]);
    setTyped('');
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    add();
  }

  return (
    <div className="flex flex-col gap-2">
      <Field label="Tags">
        <Input
          placeholder="Type a tag and press Enter"
          list={suggestions}
          autoComplete="off"
          maxLength={LIMITS.tagLength}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={onKeyDown}
          onBlur={add}
        />
      </Field>
      <datalist id={suggestions}>
        {known.map(({ name }) => !tags.includes(name) && <option key={name} value={name} />)}
      </datalist>
      {/* Its height is kept, so that a tag added on blur does not move Save from under the pointer. */}
      <div className="flex min-h-6 flex-wrap gap-1.5">
        {tags.length === 0 && <span className="text-muted text-[13px]">No tags yet</span>}
        {tags.map((tag) => (
          <span key={tag} className="bg-subtle flex max-w-full items-center rounded pl-2 text-xs font-medium">
            <span className="truncate">{tag}</span>
            <button
              type="button"
              aria-label={`Remove the tag ${tag}`}
              onClick={() => onChange(tags.filter((other) => other !== tag))}
              className="text-muted hover:text-ink grid size-6 shrink-0 place-items-center"
            >
              <X className="size-3" />
            </button>
          </span>
        ))}
      </div>
    </div>
  );
}
