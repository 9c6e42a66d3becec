'use client';

import { useState, type FormEvent } from 'react';
import { toast } from 'sonner';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Checkbox, Input, Select } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { useRetention, useSetRetention } from '@/lib/client/hooks/retention';
import type { Folder } from '@/lib/contracts/folders';
import { MAX_RETENTION_DAYS, type Retention } from '@/lib/contracts/retention';
import { daysOfYears, formatPeriod, periodOf, type Period } from './retention-period';

interface Subject {
  folderId: number;
  onSaved: () => void;
}

function RetentionForm({ folderId, onSaved, retention }: Subject & { retention: Retention }) {
  const save = useSetRetention(folderId);
  const start = periodOf(retention.days ?? daysOfYears(1));
  const [isOn, setIsOn] = useState(retention.days !== null);
  const [count, setCount] = useState(String(start.count));
  const [unit, setUnit] = useState(start.unit);
  const days = isOn ? (unit === 'year' ? daysOfYears(Number(count)) : Number(count)) : null;
  const growth = (days ?? 0) - (retention.days ?? 0);

  function submit(event: FormEvent) {
    event.preventDefault();
    save.mutate(days, { onSuccess: onSaved });
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      {retention.inheritedDays !== null && (
        <Notice>
          A folder above already keeps these documents for {formatPeriod(retention.inheritedDays)}. The longer
          period applies.
        </Notice>
      )}
      <Checkbox
        label="Keep documents for a period"
        checked={isOn}
        onChange={(event) => setIsOn(event.target.checked)}
      />
      {isOn && (
        <div className="grid grid-cols-2 gap-3">
          <Field label="Period">
            <Input
              type="number"
              required
              min={1}
              max={unit === 'year' ? periodOf(MAX_RETENTION_DAYS).count : MAX_RETENTION_DAYS}
              value={count}
              onChange={(event) => setCount(event.target.value)}
            />
          </Field>
          <Field label="Unit">
            <Select value={unit} onChange={(event) => setUnit(event.target.value as Period['unit'])}>
              <option value="year">Years</option>
              <option value="day">Days</option>
            </Select>
          </Field>
        </div>
      )}
      {growth > 0 && (
        <Notice tone="warning">
          This cannot be taken back. Nobody, not even an admin, can delete these documents before their period
          ends.
        </Notice>
      )}
      {growth < 0 && <Notice>Documents that are already retained keep their dates.</Notice>}
      <ErrorNotice error={save.error} />
      <DialogFooter>
        <DialogCancel />
        <Button type="submit" variant="primary" busy={save.isPending}>
          Save
        </Button>
      </DialogFooter>
    </form>
  );
}

function LoadedRetention(subject: Subject) {
  const { data, error, refetch } = useRetention(subject.folderId);
  if (data) return <RetentionForm {...subject} retention={data} />;
  return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
}

/** For a folder's managers. */
export function FolderRetentionDialog({
  folder,
  ...state
}: OpenState & { folder: Pick<Folder, 'id' | 'name'> }) {
  function onSaved() {
    toast.success('Retention saved');
    state.onOpenChange(false);
  }
  return (
    <Dialog
      {...state}
      size="sm"
      title={`Retention in “${folder.name}”`}
      description="Each document here and in the folders below is kept, with all its versions, for this long after its last change."
    >
      <LoadedRetention folderId={folder.id} onSaved={onSaved} />
    </Dialog>
  );
}
