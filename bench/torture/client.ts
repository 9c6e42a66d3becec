import { setTimeout as sleep } from 'node:timers/promises';
import type { Answer, Caller, User } from '@/e2e/support';
import { noise, sha256 } from '@/storage/testing/bytes';
import type { Ledger } from './ledger';
import type { Random } from './random';

/** Longer than any fault, and than the minute that a silent S3 may take. */
export const PATIENCE_MS = 150_000;

/** An answer, or null where the caller cannot know what happened. */
export type Outcome = Answer | null;

export const succeeded = (outcome: Outcome): outcome is Answer => outcome !== null && outcome.status < 300;

/** One user of the server, who expects outages but no 500 and no hang. */
export class Client {
  /** Documents that no other client touches. */
  readonly own: number[] = [];

  constructor(
    readonly user: User,
    readonly origin: string,
    readonly ledger: Ledger,
    readonly random: Random,
  ) {}

  async send(method: keyof Caller, path: string, payload?: unknown): Promise<Outcome> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const answer = await this.user[method](path, payload, { signal }).catch(() => null);
    if (!answer && signal.aborted) this.ledger.violation(`${method} ${path} hung.`);
    if (answer && answer.status >= 400 && ![404, 409, 503, 507].includes(answer.status))
      this.ledger.violation(`${method} ${path} got ${answer.status}: ${answer.bytes}`);
    if (answer?.status === 409) this.ledger.counts.conflicts++;
    if (answer && answer.status < 500) return answer;
    this.ledger.counts.failures++;
    return null;
  }

  /** Tries until the server answers. */
  async insist(attempt: () => Promise<Outcome>): Promise<Answer> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
      const answer = await attempt();
      if (answer) return answer;
    }
    throw new Error(`The service did not come back within ${PATIENCE_MS / 1000} s.`);
  }

  /** Mostly small and new. A third come from a small set, so that uploads race the collector for equal bytes. */
  content() {
    const { random } = this;
    const size = random.chance(0.04) ? random.between(300_000, 1_500_000) : random.between(0, 30_000);
    const bytes = random.chance(0.33)
      ? noise(2000, random.between(1, 40))
      : noise(size, random.between(1, 2 ** 31));
    return { bytes, sha256: sha256(bytes) };
  }
}
