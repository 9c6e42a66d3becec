/** One or two failed rounds are a restart of the database. */
const FAILURES_TO_STALL = 3;
const QUIET_MS_TO_STALL = 60_000;

export interface Stall {
  since: Date;
  error: string;
}

/** Whether this process's job runner works. It is kept in memory, since the database may be what is wrong. */
export interface RunnerPulse {
  beat(): void;
  fail(error: unknown): void;
  stall(): Stall | null;
}

export function createRunnerPulse(): RunnerPulse {
  let lastBeat: { at: Date; clock: number } | undefined;
  let failures = 0;
  let error: string | undefined;

  function beat(): void {
    lastBeat = { at: new Date(), clock: performance.now() };
    failures = 0;
    error = undefined;
  }

  return {
    beat,
    fail(cause) {
      failures++;
      error = (cause instanceof Error && cause.message) || String(cause);
    },
    stall() {
      if (!lastBeat) return null;
      if (failures < FAILURES_TO_STALL && performance.now() - lastBeat.clock < QUIET_MS_TO_STALL) return null;
      return { since: lastBeat.at, error: error ?? 'The job runner does not answer.' };
    },
  };
}
