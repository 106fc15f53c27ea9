/**
 * Runs one script at a time. What a script causes, in itself or in another, waits until it has returned; and
 * all that follows from one outside event is one round, so that scripts which wake each other meet their limits.
 */
export class Turns {
  round = 0;
  private waiting: (() => void)[] | undefined;

  post(job: () => void): void {
    if (this.waiting) {
      this.waiting.push(job);
      return;
    }
    this.waiting = [job];
    this.round++;
    try {
      for (const next of this.waiting) next();
    } finally {
      this.waiting = undefined;
    }
  }
}
