import { expect } from 'vitest';
import { jobs } from '../../electron/host/workers/jobs';
import { FigureInputCache } from '../../electron/host/export/figure-inputs';
import { runnerOn } from '../../electron/host/sweeps/runner';
import { Store } from '../../electron/host/store/store';
import { Sweep } from '../../electron/host/sweeps/sweep';
import { compose } from '../../shared/figure/compose';
import { needsOf } from '../../shared/figure/needs';
import { equalise } from '../../shared/models/equalise';
import { open } from './engine';

const ask = async (kind, experiment, question) =>
  jobs[kind](
    equalise(experiment, () => undefined),
    question,
    {},
  );

/** What the command gathers for a study's figure, on this thread. */
export async function inputsOf(study, { overrides = [], files = {} } = {}) {
  const opened = open(typeof study === 'string' ? study : JSON.stringify(study), {
    overrides,
    files,
  });
  const read = (name) => files[name];
  const store = new Store(':memory:');
  const sweep = await Sweep.prepare(opened, read, store, (experiment) =>
    ask('examine', experiment, null),
  );
  if (needsOf(opened.figure, opened.series[0].settings).points)
    await sweep.run(runnerOn({ ask, workers: 1 }), new AbortController().signal, {}, {});
  store.close();
  return new FigureInputCache().gather(opened, sweep.curves, read, ask, true);
}

export const figureOf = async (...input) => compose(await inputsOf(...input));

/** The heights of a chart's marks, in order. */
export const heightsOf = ({ panels }) =>
  panels.flatMap(({ traces }) =>
    traces
      .filter(({ role }) => !role)
      .flatMap(({ data }) => data.map(({ y, base = 0 }) => y - base)),
  );

export const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));
