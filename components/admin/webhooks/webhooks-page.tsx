'use client';

import { Plus, Webhook as WebhookIcon } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy-field';
import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import { useWebhooks } from '@/lib/client/hooks/webhooks';
import type { Webhook } from '@/lib/contracts/webhooks';
import { WebhookCard } from './webhook-card';
import { WebhookForm } from './webhook-form';

interface WebhooksPageProps {
  initial: { items: Webhook[] };
  changeTypes: Readonly<Webhook['types']>;
}

export function WebhooksPage({ initial, changeTypes }: WebhooksPageProps) {
  const { items } = useWebhooks(initial).data;
  const [editing, setEditing] = useState<Webhook | 'new' | null>(null);
  const [secret, setSecret] = useState<string | null>(null);

  function onSaved(newSecret: string | null) {
    setEditing(null);
    setSecret(newSecret);
  }

  return (
    <>
      <PageHeader
        title="Webhooks"
        description="Tell other apps about changes as they happen. A webhook hears of every folder, restricted ones too."
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setEditing('new')}>
            New webhook
          </Button>
        }
      />
      {items.length === 0 && (
        <Card>
          <EmptyState
            icon={WebhookIcon}
            title="No webhooks yet"
            description="Each change is posted as signed JSON, and retried until it arrives."
          />
        </Card>
      )}
      {items.map((webhook) => (
        <WebhookCard
          key={webhook.id}
          webhook={webhook}
          onEdit={() => setEditing(webhook)}
          onSecret={setSecret}
        />
      ))}

      <Dialog
        open={editing !== null}
        onOpenChange={() => setEditing(null)}
        title={editing === 'new' ? 'New webhook' : 'Edit webhook'}
      >
        {editing && (
          <WebhookForm
            webhook={editing === 'new' ? undefined : editing}
            changeTypes={changeTypes}
            onSaved={onSaved}
          />
        )}
      </Dialog>
      <Dialog
        open={secret !== null}
        onOpenChange={() => setSecret(null)}
        title="Copy the signing secret"
        description="It is shown only this once. Your receiver checks each message with it, using any Standard Webhooks library."
      >
        <CopyField label="Signing secret" value={secret ?? ''} />
        <DialogFooter>
          <DialogCancel>Done</DialogCancel>
        </DialogFooter>
      </Dialog>
    </>
  );
}
