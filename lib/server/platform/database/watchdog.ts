// After a failover, old connections may neither answer nor close. Time alone cannot tell that from a
// long statement or a wait for a lock, so the server is asked, over a new connection, what each is doing.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Backend, DatabaseClient } from './client';
import { withWitness, type Witness } from './witness';

// Seconds are counted as ticks of a timer, so that a pause of this process is not taken for silence.
const PING_AFTER = 4;
const SUSPECT_AFTER = 5;
const GIVE_UP_AFTER = 10;
const BETWEEN_INQUIRIES = 3;
/** While a large statement is on its way, the server too is waiting. */
const SLOWEST_BYTES_A_SECOND = 128 * 1024;
/** Time for an answer to arrive that was sent just before the server was asked. */
const IN_FLIGHT_MS = 500;

/** What is known of one connection. It reads the socket's counters, and so adds no work to a statement. */
class Line {
  private bytesRead = 0;
  private bytesAnswered: number;
  private idleFor = 0;
  private waitingFor = 0;
  isPinging = false;

  constructor(readonly client: DatabaseClient) {
    this.bytesAnswered = client.socket.bytesWritten;
    client.on('drain', () => (this.bytesAnswered = client.socket.bytesWritten));
  }

  get backend(): Backend {
    return this.client.backend!;
  }

  get hasHeard(): boolean {
    return this.client.socket.bytesRead !== this.bytesRead;
  }

  isSilentFor(seconds: number): boolean {
    if (this.waitingFor < seconds || this.hasHeard) return false;
    const sending = (this.client.socket.bytesWritten - this.bytesAnswered) / SLOWEST_BYTES_A_SECOND;
    return this.waitingFor >= seconds + Math.floor(sending);
  }

  tick(): void {
    if (this.hasHeard) {
      this.bytesRead = this.client.socket.bytesRead;
      this.idleFor = this.waitingFor = 0;
    } else if (this.isPinging || !this.client.readyForQuery) this.waitingFor++;
    else if (++this.idleFor >= PING_AFTER) this.ping();
  }

  /** Connections that only listen or hold locks would otherwise never be found out. */
  private ping(): void {
    this.isPinging = true;
    this.client.query('').then(
      () => (this.isPinging = false),
      () => {},
    );
  }
}

class Watchdog {
  private readonly lines = new Set<Line>();
  /** Given up here, but perhaps alive at the server and holding locks. */
  private orphans: Backend[] = [];
  private timer: NodeJS.Timeout | undefined;
  private lifelessFor = 0;
  private untilInquiry = 0;

  constructor(private readonly url: string) {}

  add(client: DatabaseClient): void {
    const line = new Line(client);
    this.lines.add(line);
    this.timer ??= setInterval(() => this.tick(), 1000).unref();
    client.once('end', () => {
      this.lines.delete(line);
      if (this.lines.size > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
    });
  }

  private silentFor(seconds: number): Line[] {
    return [...this.lines].filter((line) => line.isSilentFor(seconds));
  }

  private tick(): void {
    this.lifelessFor++;
    for (const line of this.lines) {
      if (line.hasHeard) this.lifelessFor = 0;
      line.tick();
    }
    if (--this.untilInquiry > 0) return;
    if (this.orphans.length > 0 || this.silentFor(SUSPECT_AFTER).length > 0) void this.inquire();
  }

  private async inquire(): Promise<void> {
    this.untilInquiry = Infinity;
    await withWitness(
      this.url,
      () => (this.lifelessFor = 0),
      (witness) => this.dropTheDead(witness),
    );
    // Where the server cannot be asked: a ping is never slow, and a statement is spared while anything answers.
    for (const line of this.silentFor(GIVE_UP_AFTER))
      if (line.isPinging || this.lifelessFor >= GIVE_UP_AFTER) this.drop(line);
    this.untilInquiry = BETWEEN_INQUIRIES;
  }

  /** In rounds, since one that waits for an orphan's lock is seen to be cut off only once it has the lock. */
  private async dropTheDead(witness: Witness): Promise<void> {
    do {
      if (this.orphans.length > 0) {
        await witness.terminate(this.orphans);
        this.orphans = [];
        await sleep(100);
      }
      const suspects = this.silentFor(SUSPECT_AFTER);
      const atWork = await witness.atWork(suspects.map(({ backend }) => backend));
      const unaccounted = suspects.filter(({ backend }) => !atWork.has(backend.pid));
      if (unaccounted.length > 0) await sleep(IN_FLIGHT_MS);
      for (const line of unaccounted) if (line.isSilentFor(SUSPECT_AFTER)) this.drop(line);
    } while (this.orphans.length > 0);
  }

  private drop(line: Line): void {
    this.lines.delete(line);
    this.orphans.push(line.backend);
    line.client.abandon();
  }
}

const watchdogs = new Map<string, Watchdog>();

/** Ends this connection, and fails what waits on it, if it ever goes silent. */
export function watch(client: DatabaseClient): void {
  const watchdog = watchdogs.get(client.url) ?? new Watchdog(client.url);
  watchdogs.set(client.url, watchdog);
  watchdog.add(client);
}
