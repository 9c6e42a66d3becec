'use client';

import { KeyRound, Plus } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { LocalTime } from '@/components/ui/local-time';
import { EmptyState } from '@/components/ui/states';
import { useRevokeToken, useTokens } from '@/lib/client/hooks/tokens';
import type { Token } from '@/lib/contracts/accounts';
import { NewTokenDialog } from './new-token-dialog';

function TokenRow({ token, onRevoke }: { token: Token; onRevoke: () => void }) {
  const { name, scope, created, lastUsedAt, expiresAt } = token;
  const [now] = useState(Date.now);
  const hasExpired = expiresAt !== null && Date.parse(expiresAt) <= now;
  return (
    <li className="flex items-center gap-3 py-3 last:pb-0">
      <div className="min-w-0 flex-1">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <bdi className="min-w-0 font-medium wrap-anywhere">{name}</bdi>
          <Badge>{scope === 'read' ? 'Read only' : 'Full access'}</Badge>
          {hasExpired && <Badge tone="danger">Expired</Badge>}
        </p>
        <p className="text-muted mt-0.5 text-[13px]">
          Created <LocalTime value={created} format="date" /> · {lastUsedAt ? 'Last used ' : 'Never used'}
          {lastUsedAt && <LocalTime value={lastUsedAt} format="relative" />} ·{' '}
          {expiresAt ? 'Valid until ' : 'Does not expire'}
          {expiresAt && <LocalTime value={expiresAt} format="date" />}
        </p>
      </div>
      <Button size="sm" aria-label={`Revoke ${name}`} onClick={onRevoke}>
        Revoke
      </Button>
    </li>
  );
}

export function TokensCard({ rendered }: { rendered: { items: Token[] } }) {
  const tokens = useTokens(rendered).data.items;
  const revoke = useRevokeToken();
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<Token | null>(null);

  return (
    <Card
      title="API tokens"
      description={
        <>
          A token lets a program use{' '}
          <Link href="/api-reference" prefetch={false} className="link">
            the API
          </Link>{' '}
          in your name.
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      }
    >
      {tokens.length === 0 ? (
        <EmptyState
          icon={KeyRound}
          title="No tokens yet"
          description="Make one for each program."
          className="py-6"
        />
      ) : (
        <ul aria-label="API tokens" className="divide-y border-t">
          {tokens.map((token) => (
            <TokenRow key={token.id} token={token} onRevoke={() => setRevoking(token)} />
          ))}
        </ul>
      )}
      {creating && <NewTokenDialog open onOpenChange={setCreating} />}
      {revoking && (
        <ConfirmDialog
          open
          onOpenChange={() => setRevoking(null)}
          danger
          title={`Revoke “${revoking.name}”?`}
          description="Programs that use this token are refused from their next request."
          confirmLabel="Revoke"
          onConfirm={() => revoke.mutateAsync(revoking.id)}
        />
      )}
    </Card>
  );
}
