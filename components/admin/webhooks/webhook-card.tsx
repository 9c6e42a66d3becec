import {
  ChevronDown,
  ChevronRight,
  Ellipsis,
  KeyRound,
  Pause,
  Pencil,
  Play,
  Send,
  Trash2,
} from 'lucide-react';
import { useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { ErrorNotice } from '@/components/ui/notice';
import { api } from '@/lib/client/browser';
import { useWebhookChange } from '@/lib/client/hooks/webhooks';
import type { Webhook } from '@/lib/contracts/webhooks';
import { DeliveryLog } from './delivery-log';

interface WebhookCardProps {
  webhook: Webhook;
  onEdit: () => void;
  onSecret: (secret: string) => void;
}

export function WebhookCard({ webhook, onEdit, onSecret }: WebhookCardProps) {
  const { id, url, description, types, enabled, pending, failed } = webhook;
  const [showsLog, setShowsLog] = useState(false);
  const [confirming, setConfirming] = useState<'delete' | 'secret' | null>(null);
  const test = useWebhookChange(() => api.testWebhook(id).then(() => setShowsLog(true)));
  const toggle = useWebhookChange(() => api.updateWebhook(id, { enabled: !enabled }));
  const replaceSecret = useWebhookChange(() => api.replaceWebhookSecret(id));
  const remove = useWebhookChange(() => api.deleteWebhook(id));

  const actions = (
    <>
      <Button size="sm" icon={Send} disabled={!enabled} busy={test.isPending} onClick={() => test.mutate()}>
        Send test
      </Button>
      <Menu trigger={<IconButton size="sm" icon={Ellipsis} label="More actions" />}>
        <MenuItem icon={Pencil} onSelect={onEdit}>
          Edit
        </MenuItem>
        <MenuItem icon={enabled ? Pause : Play} onSelect={() => toggle.mutate()}>
          {enabled ? 'Switch off' : 'Switch on'}
        </MenuItem>
        <MenuItem icon={KeyRound} onSelect={() => setConfirming('secret')}>
          Replace secret
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Trash2} danger onSelect={() => setConfirming('delete')}>
          Delete
        </MenuItem>
      </Menu>
    </>
  );

  return (
    <Card title={description || url} description={description && url} actions={actions}>
      <div className="flex flex-wrap gap-1.5">
        <Badge tone={enabled ? 'success' : 'warning'}>{enabled ? 'On' : 'Off'}</Badge>
        {pending > 0 && <Badge tone="info">{pending} waiting</Badge>}
        {failed > 0 && <Badge tone="danger">{failed} failed</Badge>}
        {(types.length > 0 ? types : ['Every change']).map((type) => (
          <Badge key={type}>{type}</Badge>
        ))}
      </div>
      <ErrorNotice error={test.error ?? toggle.error} />
      <Button
        variant="ghost"
        size="sm"
        className="-my-1 -ml-2.5 self-start"
        icon={showsLog ? ChevronDown : ChevronRight}
        aria-expanded={showsLog}
        onClick={() => setShowsLog(!showsLog)}
      >
        Deliveries
      </Button>
      {showsLog && <DeliveryLog webhook={webhook} />}

      <ConfirmDialog
        open={confirming === 'secret'}
        onOpenChange={() => setConfirming(null)}
        title="Replace the secret?"
        description="The receiver will refuse messages until it has the new one. They are retried meanwhile."
        confirmLabel="Replace"
        onConfirm={async () => onSecret((await replaceSecret.mutateAsync()).secret)}
      />
      <ConfirmDialog
        open={confirming === 'delete'}
        onOpenChange={() => setConfirming(null)}
        title="Delete this webhook?"
        description="Its log and the deliveries that still wait go with it."
        confirmLabel="Delete"
        danger
        onConfirm={() => remove.mutateAsync()}
      />
    </Card>
  );
}
