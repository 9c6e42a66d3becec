import { useState, type FormEvent } from 'react';
import { Button } from '@/components/ui/button';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Checkbox, Input, Radio } from '@/components/ui/input';
import { ErrorNotice } from '@/components/ui/notice';
import { api } from '@/lib/client/browser';
import { useWebhookChange } from '@/lib/client/hooks/webhooks';
import type { Webhook } from '@/lib/contracts/webhooks';

interface WebhookFormProps {
  webhook?: Webhook;
  changeTypes: Readonly<Webhook['types']>;
  /** With the secret of a new webhook. */
  onSaved: (secret: string | null) => void;
}

export function WebhookForm({ webhook, changeTypes, onSaved }: WebhookFormProps) {
  const [everything, setEverything] = useState(!webhook?.types.length);
  const save = useWebhookChange(async (form: FormData) => {
    const types = changeTypes.filter((type) => form.has(type));
    if (!everything && types.length === 0) throw new Error('Choose at least one kind of change.');
    const fields = {
      url: String(form.get('url')),
      description: String(form.get('description')) || null,
      types,
    };
    return webhook
      ? api.updateWebhook(webhook.id, fields).then(() => null)
      : (await api.createWebhook(fields)).secret;
  });

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    save.mutateAsync(new FormData(event.currentTarget)).then(onSaved, () => {});
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      <Field label="Address">
        <Input
          name="url"
          type="url"
          required
          placeholder="https://example.com/hooks/strongroom"
          defaultValue={webhook?.url}
        />
      </Field>
      <Field label="Description" hint="Optional: what it is for.">
        <Input name="description" defaultValue={webhook?.description ?? ''} />
      </Field>
      <fieldset className="flex flex-col gap-2">
        <legend className="mb-1.5 text-[13px] font-medium">Send</legend>
        <Radio name="scope" label="Every change" checked={everything} onChange={() => setEverything(true)} />
        <Radio
          name="scope"
          label="Only some changes"
          checked={!everything}
          onChange={() => setEverything(false)}
        />
        {!everything && (
          <div className="grid gap-2 rounded-md border p-3 text-[13px] sm:grid-cols-2">
            {changeTypes.map((type) => (
              <Checkbox key={type} name={type} label={type} defaultChecked={webhook?.types.includes(type)} />
            ))}
          </div>
        )}
      </fieldset>
      <ErrorNotice error={save.error} />
      <DialogFooter>
        <DialogCancel />
        <Button type="submit" variant="primary" busy={save.isPending}>
          {webhook ? 'Save' : 'Create'}
        </Button>
      </DialogFooter>
    </form>
  );
}
