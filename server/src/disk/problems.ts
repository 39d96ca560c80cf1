export interface Problem {
  /** An `error` is an input that could not be read. After a `warning` the work goes on with what is known. */
  readonly severity: "error" | "warning";
  /** One line that names the file and the cause. */
  readonly message: string;
  readonly file?: string;
}

/** Passes each problem on once, however often its cause is met. */
export class Problems {
  private readonly reported = new Set<string>();

  constructor(private readonly listener?: (problem: Problem) => void) {}

  report(problem: Problem): void {
    if (this.reported.has(problem.message)) return;
    this.reported.add(problem.message);
    this.listener?.(problem);
  }

  warn(message: string, file?: string): void {
    this.report({ severity: "warning", message, file });
  }

  /** Lets a problem that was mended be reported again. */
  retract(message: string): void {
    this.reported.delete(message);
  }
}
