import { redirect } from 'next/navigation';
import { SetUpForm } from '@/components/auth/forms';
import { PageHeader } from '@/components/ui/page-header';
import { MIN_PASSWORD_LENGTH } from '@/lib/contracts/accounts';
import { describeLink } from '@/lib/server/accounts/passwords/account-links';
import { hasAccounts } from '@/lib/server/accounts/users/first-admin';
import { pageVisit } from '@/lib/server/http/pages/page-context';

export const metadata = { title: 'Set up' };

export default async function SetUpPage({ searchParams }: { searchParams: Promise<{ token?: string }> }) {
  const token = String((await searchParams).token ?? '');
  const visit = await pageVisit();
  if (await hasAccounts(visit)) redirect('/signin');
  if (!(await describeLink(visit, token))) {
    return (
      <PageHeader
        title="Open the set-up link"
        description="Strongroom has no accounts yet. It prints a one-time link to make the first each time it starts: look in its terminal or log."
      />
    );
  }
  return (
    <>
      <PageHeader
        title="Set up Strongroom"
        description="Make the first account. It is an admin, and can invite everyone else."
      />
      <SetUpForm token={token} minLength={MIN_PASSWORD_LENGTH} />
    </>
  );
}
