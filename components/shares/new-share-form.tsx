'use client';

import { Link2 } from 'lucide-react';
import { useState, type FormEvent } from 'react';
import { wasChangedUnderLock } from '@/components/document/locks/changed-under-lock';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { plural } from '@/components/ui/format';
import { DAY } from '@/components/ui/format-time';
import { Input, Radio, Select } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { useCreateShare } from '@/lib/client/hooks/shares';
import { MIN_PASSWORD_LENGTH } from '@/lib/contracts/accounts';
import type { FileVersion } from '@/lib/contracts/files';
import type { CreatedShare } from '@/lib/contracts/shares';

const LIFETIMES_IN_DAYS = [1, 7, 30, 90, 365];

export type ShareableFile = Pick<
  FileVersion,
  | 'id'
  | 'documentId'
  | 'name'
  | 'version'
  | 'successorId'
  | 'revision'
  | 'modified'
  | 'lockedAt'
  | 'lockOwner'
>;

export function NewShareForm({
  file,
  onCreated,
}: {
  file: ShareableFile;
  onCreated: (share: CreatedShare) => void;
}) {
  const create = useCreateShare(file.id);
  // Someone who shares while looking at an old version means that version.
  const [pinned, setPinned] = useState(file.successorId !== null);
  const [days, setDays] = useState(30);
  const [password, setPassword] = useState('');

  function submit(event: FormEvent) {
    event.preventDefault();
    const expiresAt = days === 0 ? null : Date.now() + days * DAY;
    create.mutate({ pinned, expiresAt, password: password || null }, { onSuccess: onCreated });
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      {wasChangedUnderLock(file) && (
        <Notice tone="warning">
          {file.lockOwner} has changed this document and not checked it in. The link will show it as it is
          now, even if those changes are taken back later.
        </Notice>
      )}
      <fieldset className="flex flex-col gap-2">
        <legend className="mb-2 text-[13px] font-medium">The link gives</legend>
        <Radio
          name="pinned"
          label="Always the newest version"
          checked={!pinned}
          onChange={() => setPinned(false)}
        />
        <Radio
          name="pinned"
          label={`Only version ${file.version}`}
          checked={pinned}
          onChange={() => setPinned(true)}
        />
      </fieldset>
      <div className="grid gap-3 sm:grid-cols-2">
        <Field label="Expires">
          <Select value={days} onChange={(event) => setDays(Number(event.target.value))}>
            {LIFETIMES_IN_DAYS.map((lifetime) => (
              <option key={lifetime} value={lifetime}>
                In {plural(lifetime, 'day')}
              </option>
            ))}
            <option value={0}>Never</option>
          </Select>
        </Field>
        <Field label="Password (optional)">
          <Input
            type="password"
            autoComplete="new-password"
            minLength={MIN_PASSWORD_LENGTH}
            placeholder={`At least ${MIN_PASSWORD_LENGTH} characters`}
            value={password}
            onChange={(event) => setPassword(event.target.value)}
          />
        </Field>
      </div>
      <ErrorNotice error={create.error} />
      <Button type="submit" variant="primary" icon={Link2} busy={create.isPending} className="self-end">
        Create link
      </Button>
    </form>
  );
}
