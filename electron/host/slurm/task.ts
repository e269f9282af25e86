import type { Outcome } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import { combineReplications } from '../../../shared/engine/measurement/replication';
import type { PointResult } from '../../../shared/engine/contract/result';
import { nextLoads } from '../../../shared/study/auto-load';
import { fingerprint } from '../store/fingerprint';
import type { Pool } from '../workers/pool';
import { resultName, type WorkItem } from './work-items';
import type { Exchange } from './exchange';

async function obtain(
  exchange: Exchange,
  pool: Pool,
  hash: string,
  load: number,
): Promise<Outcome<PointResult>> {
  const name = resultName(hash, load);
  if (exchange.hasResult(name)) return exchange.result(name);
  const experiment = exchange.experiment(hash);
  if (fingerprint(experiment).hash !== hash)
    throw new Error('Flitwork has changed since this task was submitted. Submit the study again.');
  const { signal } = new AbortController();
  const outcome = await pool.ask('simulate', experiment, load, { signal }).then(
    (value) => ({ value }),
    (error: unknown) => {
      // Another node may do better, unless the fault is the study's.
      if (error instanceof InputError) return { problem: error.problem };
      throw error;
    },
  );
  exchange.addResult(name, outcome);
  return outcome;
}

/** What one task of the array does for one work item. It repeats nothing that has a file. */
export async function runWorkItem(
  exchange: Exchange,
  pool: Pool,
  { experiments, aim }: WorkItem,
): Promise<void> {
  if (typeof aim === 'number') {
    for (const hash of experiments) await obtain(exchange, pool, hash, aim);
    return;
  }
  // The search depends on its samples alone, so the submitter asks for these same points.
  const samples = [...aim.samples];
  for (let loads; (loads = nextLoads(samples, aim.start)).length > 0;) {
    for (const load of loads) {
      const results: PointResult[] = [];
      for (const hash of experiments) {
        const outcome = await obtain(exchange, pool, hash, load);
        if (outcome.problem) return;
        results.push(outcome.value);
      }
      samples.push(combineReplications(results));
    }
  }
}
