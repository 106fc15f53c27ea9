/** Runs jobs one after another. One that fails does not hold up the next. */
export class Queue {
  /** The job that is running, and those that wait. */
  length = 0;
  private last: Promise<unknown> = Promise.resolve();

  add<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    this.length++;
    const result = this.last.then(job).finally(() => this.length--);
    this.last = result.catch(() => undefined);
    return result;
  }

  async settle(): Promise<void> {
    while (this.length > 0) await this.last;
  }
}
