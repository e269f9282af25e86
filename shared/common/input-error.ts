/** Where a fault in the user's input lies, as far as is known. */
export interface Place {
  file?: string;
  line?: number;
  /** A dotted study key, or a BookSim key. */
  field?: string;
}

/** An InputError as plain data, which can cross a thread or a socket. */
export interface Problem extends Place {
  reason: string;
}

export function describeProblem({ file, line, field, reason }: Problem): string {
  const location = file !== undefined && line !== undefined ? `${file}:${line}` : file;
  return [location, field, reason].filter((part) => part).join(': ');
}

/** A fault that the user can fix. Every other error is ours or the machine's. */
export class InputError extends Error {
  readonly problem: Problem;

  constructor(reason: string, place: Place = {}) {
    const problem = { ...place, reason };
    super(describeProblem(problem));
    this.problem = problem;
  }
}

/** A file that is not there, and so may be looked for elsewhere. */
export class MissingFile extends InputError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, placing the errors that name no file of their own under the key `field`. */
export function underField<Result>(field: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.file !== undefined) throw error;
    const inner = error.problem.field;
    throw new InputError(error.problem.reason, { field: inner ? `${field}.${inner}` : field });
  }
}
