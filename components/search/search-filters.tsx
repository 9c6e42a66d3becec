import { SlidersHorizontal, X } from 'lucide-react';
import { useState, type ChangeEvent } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Field } from '@/components/ui/field';
import { Checkbox, Input, Select } from '@/components/ui/input';
import { useViewer } from '@/components/ui/viewer';
import { useTags } from '@/lib/client/hooks/tags';
import type { FileKind } from '@/lib/contracts/search';
import { changeSearch, FILTERS, type SearchState } from './search-address';

const KIND_LABELS: Record<FileKind, string> = {
  pdf: 'PDF',
  document: 'Text document',
  spreadsheet: 'Spreadsheet',
  presentation: 'Presentation',
  image: 'Image',
  email: 'E-mail',
  text: 'Plain text',
};

interface SearchFiltersProps {
  state: SearchState;
  folders: Map<number, string>;
  /** Of the results on show. */
  authors: string[];
}

export function SearchFilters({ state, folders, authors }: SearchFiltersProps) {
  const { email } = useViewer();
  const [isShown, setShown] = useState(false);
  // The date and property fields keep what is half typed, so they are made anew to clear them.
  const [clearings, setClearings] = useState(0);
  const tags = useTags();
  const inUse = FILTERS.filter((name) => state[name]).length;

  const change = (name: keyof SearchState) => (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
    changeSearch({ [name]: event.target.value });

  function choice(name: keyof SearchState, label: string, any: string, options: [string, string][]) {
    const value = state[name] ?? '';
    const all = new Map([['', any], ...options]);
    if (!all.has(value)) all.set(value, value);
    return (
      <Field label={label}>
        <Select value={value} onChange={change(name)}>
          {[...all].map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </Select>
      </Field>
    );
  }

  // Not at each key: a property matches only whole, so the results would be empty until the last one.
  const applyProperty = ({ value }: HTMLInputElement) =>
    changeSearch({ property: value.trim().replace(/\s*=\s*/, '=') });

  function clear() {
    changeSearch(Object.fromEntries(FILTERS.map((name) => [name, undefined])));
    setClearings(clearings + 1);
  }

  return (
    <section aria-label="Filters" className="flex flex-col gap-3 md:sticky md:top-6 md:w-56 md:shrink-0">
      <Button
        icon={SlidersHorizontal}
        aria-expanded={isShown}
        className="self-start md:hidden"
        onClick={() => setShown(!isShown)}
      >
        Filters{inUse > 0 && ` (${inUse})`}
      </Button>
      <div className={cn('grid-cols-2 gap-3.5 md:grid md:grid-cols-1', isShown ? 'grid' : 'hidden')}>
        {choice(
          'folderId',
          'Folder',
          'All folders',
          [...folders].map(([id, path]) => [String(id), path]),
        )}
        {choice('type', 'Type', 'Any type', Object.entries(KIND_LABELS))}
        {choice(
          'tag',
          'Tag',
          'Any tag',
          tags.map(({ name }) => [name, name]),
        )}
        {choice(
          'author',
          'Author',
          'Anyone',
          [email, ...authors.toSorted()].map((one) => [one, one === email ? 'Me' : one]),
        )}
        <Field label="Created from">
          <Input
            key={clearings}
            type="date"
            max="9999-12-31"
            defaultValue={clearings ? '' : state.from}
            onChange={change('from')}
          />
        </Field>
        <Field label="Created until">
          <Input
            key={clearings}
            type="date"
            max="9999-12-31"
            defaultValue={clearings ? '' : state.to}
            onChange={change('to')}
          />
        </Field>
        <div className="col-span-full">
          <Field label="Property">
            <Input
              key={clearings}
              placeholder="Name, or name=value"
              autoComplete="off"
              defaultValue={clearings ? '' : state.property}
              onBlur={({ currentTarget }) => applyProperty(currentTarget)}
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && applyProperty(currentTarget)}
            />
          </Field>
        </div>
        <Checkbox
          label="Include older versions"
          className="col-span-full py-1"
          checked={Boolean(state.allVersions)}
          onChange={({ target }) => changeSearch({ allVersions: target.checked ? 'true' : undefined })}
        />
        {inUse > 0 && (
          <Button variant="ghost" size="sm" icon={X} className="justify-self-start" onClick={clear}>
            Clear filters
          </Button>
        )}
      </div>
    </section>
  );
}
