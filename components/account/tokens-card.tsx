'use client';

import { KeyRound, Plus } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Checkbox } from '@/components/ui/input';
import { LocalTime } from '@/components/ui/local-time';
import { EmptyState } from '@/components/ui/states';
import { useRevokeToken, useTokens } from '@/lib/client/hooks/tokens';
import type { Token } from '@/lib/contracts/accounts';
import { plural } from '@/lib/contracts/format';
import { NewTokenDialog } from './new-token-dialog';

function TokenRow({ token, onRevoke }: { token: Token; onRevoke: () => void }) {
  const { name, scope, created, lastUsedAt, expiresAt, madeWith } = token;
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
        {madeWith && (
          <p className="text-muted mt-0.5 text-[13px] wrap-anywhere">
            Made with the token “<bdi>{madeWith.name}</bdi>”{madeWith.revoked && ', which has been revoked'}
          </p>
        )}
      </div>
      <Button size="sm" aria-label={`Revoke ${name}`} onClick={onRevoke}>
        Revoke
      </Button>
    </li>
  );
}

function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }) {
  const revoke = useRevokeToken();
  const [descendants, setDescendants] = useState(false);
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      danger
      title={`Revoke “${token.name}”?`}
      description="Programs that use this token are refused from their next request."
      confirmLabel="Revoke"
      onConfirm={() => revoke.mutateAsync({ id: token.id, descendants })}
    >
      {token.descendants > 0 && (
        <label className="flex items-start gap-2.5">
          <Checkbox
            className="mt-0.5 shrink-0"
            checked={descendants}
            onChange={(event) => setDescendants(event.target.checked)}
          />
          <span>
            Also revoke the {plural(token.descendants, 'token')} made with it.
            <span className="text-muted block text-[13px]">
              Choose this if someone else may have had this token.
            </span>
          </span>
        </label>
      )}
    </ConfirmDialog>
  );
}

export function TokensCard({ rendered }: { rendered: { items: Token[] } }) {
  const tokens = useTokens(rendered).data.items;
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
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(null)} />}
    </Card>
  );
}
