'use client';

import { useMutation } from '@tanstack/react-query';
import { CircleCheck, RotateCw } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { LocalTime } from '@/components/ui/local-time';
import { ErrorNotice } from '@/components/ui/notice';
import { api } from '@/lib/client/browser';
import { plural } from '@/lib/contracts/format';
import type { StorageUsage } from '@/lib/contracts/storage';

type FailedJob = StorageUsage['failedJobs'][number];

const REFRESH_MS = 2000;

function Failure({ job }: { job: FailedJob }) {
  const router = useRouter();
  const retry = useMutation({ mutationFn: (_failedAt: string) => api.retryJob(job.name) });
  // The run ends by leaving the list, or by failing at a new time.
  const isRunning = retry.isSuccess && retry.variables === job.failedAt;
  useEffect(() => {
    if (!isRunning) return;
    const timer = setInterval(() => router.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [isRunning, router]);

  return (
    <li className="flex flex-wrap items-start justify-between gap-3 border-t pt-3">
      <div className="min-w-0 flex-1 basis-56">
        <p className="font-medium">{job.name}</p>
        <p className="text-danger wrap-anywhere">{job.error}</p>
        <p className="text-muted mt-0.5 text-xs">
          {plural(job.failures, 'failure')} in a row, the last{' '}
          <LocalTime value={job.failedAt} format="relative" />
        </p>
        <ErrorNotice error={retry.error} className="mt-2" />
      </div>
      <Button
        size="sm"
        icon={RotateCw}
        busy={retry.isPending || isRunning}
        aria-label={`Run now: ${job.name}`}
        onClick={() => retry.mutate(job.failedAt)}
      >
        Run now
      </Button>
    </li>
  );
}

export function FailedJobs({ jobs }: { jobs: FailedJob[] }) {
  return (
    <Card title="Background jobs" description="A job that fails is tried again, after growing waits.">
      {jobs.length === 0 ? (
        <p className="text-success flex items-center gap-2">
          <CircleCheck /> No job is failing.
        </p>
      ) : (
        <ul aria-label="Failed jobs" className="flex flex-col gap-3">
          {jobs.map((job) => (
            <Failure key={job.name} job={job} />
          ))}
        </ul>
      )}
    </Card>
  );
}
