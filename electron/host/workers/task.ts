import type { MessagePort } from 'node:worker_threads';
import type { Experiment } from '../../../shared/design/experiment';
import type { jobs } from './jobs';

/** Words in memory that a worker shares with the pool while it works. */
export const enum Pulse {
  /** Goes up with every sign of life. It is 0 until the task starts. */
  Beats,
  Cycle,
  /** Set by the pool. The worker gives up at its next sign of life, and stays warm. */
  IsUnwanted,
  Size,
}

export type JobKind = keyof typeof jobs;
export type Question<Kind extends JobKind> = Parameters<(typeof jobs)[Kind]>[1];
export type Answer<Kind extends JobKind> = ReturnType<(typeof jobs)[Kind]>;

export interface Task {
  /** Null only gets the worker ready. */
  job: { kind: JobKind; experiment: Experiment; question: unknown } | null;
  pulse: Int32Array;
  /** Takes the lines that users' code logs, which otherwise go to standard error. */
  logPort?: MessagePort;
}

export type Asker = <Kind extends JobKind>(
  kind: Kind,
  experiment: Experiment,
  question: Question<Kind>,
) => Promise<Answer<Kind>>;
