import type { Outcome } from '../../../shared/api';
import { InputError, messageOf } from '../../../shared/common/input-error';
import type { Hooks } from '../workers/pool';

export async function outcomeOf<Value>(
  action: () => Value | Promise<Value>,
): Promise<Outcome<Value>> {
  try {
    return { value: await action() };
  } catch (error) {
    return { problem: error instanceof InputError ? error.problem : { reason: messageOf(error) } };
  }
}

/** One page's calls in progress, at most one of each method. */
export class Caller {
  private readonly stoppers = new Map<string, AbortController>();
  private readonly log: (line: string, method: string) => void;

  constructor(log: Caller['log']) {
    this.log = log;
  }

  /** Stops the method's earlier call, whose answer nobody wants now. */
  begin(method: string): Required<Pick<Hooks, 'signal' | 'onLog'>> {
    const stopper = new AbortController();
    const { signal } = stopper;
    this.stop(method);
    this.stoppers.set(method, stopper);
    return { signal, onLog: (line) => void (signal.aborted || this.log(line, method)) };
  }

  stop(method: string): void {
    this.stoppers.get(method)?.abort();
  }

  stopAll(): void {
    for (const stopper of this.stoppers.values()) stopper.abort();
  }
}
