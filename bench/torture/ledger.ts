export interface Acknowledged {
  id: number;
  documentId: number;
  sha256: string;
}

interface Entry {
  documentId: number;
  /** More than one while a write that got no answer may or may not have happened. */
  hashes: string[];
}

/** What the server has promised, as its clients heard it, and each promise that it has broken. */
export class Ledger {
  readonly versions = new Map<number, Entry>();
  /** Documents whose purge was acknowledged, and which must therefore stay gone. */
  readonly purged = new Set<number>();
  readonly violations: string[] = [];
  readonly counts = { versions: 0, locks: 0, conflicts: 0, failures: 0 };
  readonly #holds = new Map<number, { user: string; since: number }>();

  violation(what: string): void {
    this.violations.push(what);
  }

  acknowledge({ id, documentId, sha256 }: Acknowledged, sent: string): void {
    if (sha256 !== sent) this.violation(`File ${id} was acknowledged with ${sha256}, but ${sent} was sent.`);
    if (this.versions.has(id) || this.purged.has(id)) this.violation(`The id ${id} was given out twice.`);
    this.versions.set(id, { documentId, hashes: [sent] });
    this.counts.versions++;
  }

  /** Before a document is deleted: from then on its versions may rightly be gone. */
  forget(documentId: number): void {
    for (const [id, entry] of this.versions) if (entry.documentId === documentId) this.versions.delete(id);
  }

  /** A user surely holds a lock from hearing that it is theirs until asking to let it go. */
  locked(documentId: number, user: string): void {
    const other = this.#holds.get(documentId)?.user;
    if (other && other !== user) this.violation(`${user} and ${other} both held document ${documentId}.`);
    this.#holds.set(documentId, { user, since: performance.now() });
    this.counts.locks++;
  }

  unlocking(documentId: number, user: string): void {
    if (this.#holds.get(documentId)?.user === user) this.#holds.delete(documentId);
  }

  /** Call it as a write is acknowledged. */
  wrote(documentId: number, user: string, sentAt: number): void {
    const hold = this.#holds.get(documentId);
    if (hold && hold.user !== user && hold.since < sentAt)
      this.violation(`${user} wrote to document ${documentId} while ${hold.user} held it.`);
  }

  /** Compares what the server now has for a version, null if nothing, with what it promised. */
  found(id: number, sha256: string | null): void {
    const entry = this.versions.get(id);
    if (!entry) return;
    if (sha256 !== null && entry.hashes.includes(sha256)) entry.hashes = [sha256];
    else
      this.violation(`File ${id} should have ${entry.hashes.join(' or ')}, but has ${sha256 ?? 'nothing'}.`);
  }
}
