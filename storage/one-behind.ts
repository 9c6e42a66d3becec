/**
 * Runs tasks in order, each while the caller prepares the next. A task's failure surfaces at the
 * next `start` or `finish`.
 */
export class OneBehind {
  private running: Promise<unknown> = Promise.resolve();

  async start(task: () => Promise<unknown>): Promise<void> {
    await this.running;
    this.running = task();
    this.running.catch(() => {});
  }

  async finish(): Promise<void> {
    await this.running;
  }

  /** Waits without failing, so that cleaning up never races a task. */
  async settle(): Promise<void> {
    await this.running.catch(() => {});
  }
}
