import { InputError } from '../../shared/common/input-error';
import type { Pool } from '../host/workers/pool';
import type { ExitStatus } from './exit-status';
import { toJson } from './json-output';
import { inSession, openInput, reportFaults, type SessionOptions } from './session';
import { simulateOnCluster, type SlurmOptions } from './slurm';
import { toTables } from './table-output';

export interface RunOptions extends SessionOptions, SlurmOptions {
  slurm?: boolean;
  json?: boolean;
  details?: boolean;
}

const SLURM_FLAGS = [
  'partition',
  'time',
  'account',
  'sbatch',
  'tasks',
  'folder',
  'cancel',
] as const;

export async function run(
  file: string,
  overrides: string[],
  options: RunOptions,
  pool: Pool,
): Promise<ExitStatus> {
  if (options.details && !options.json) throw new InputError('--details goes with --json.');
  const stray = SLURM_FLAGS.find((flag) => options[flag] !== undefined);
  if (stray && !options.slurm) throw new InputError(`--${stray} goes with --slurm.`);
  const input = openInput(file, overrides);
  return inSession(input, options, pool, async (session) => {
    const { curves } = session.sweep;
    const stopped = await (options.slurm
      ? simulateOnCluster(session, options)
      : session.simulate());
    if (stopped !== null) return stopped;
    console.log(
      options.json
        ? toJson(input.study, curves, options.details ?? false)
        : toTables(input.study, curves),
    );
    return reportFaults(curves);
  });
}
