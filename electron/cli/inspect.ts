import type { Named } from '../../shared/api';
import type { Message } from '../../shared/engine/runs/single-message';
import type { Experiment } from '../../shared/design/experiment';
import { describeAnalysis, describeMessage } from '../../shared/figure/analysis-text';
import type { Series } from '../../shared/study/expand';
import { followAndPrice } from '../host/questions/single-message';
import { Pool } from '../host/workers/pool';
import { askEverySeries } from '../host/questions/every-series';
import { openInput } from './session';
import { printable } from './table-output';

export interface InspectOptions {
  jobs?: number;
  json?: boolean;
}

interface Question<Answer> {
  ask(pool: Pool, experiment: Experiment, series: Series, signal: AbortSignal): Promise<Answer>;
  describe(answer: Answer): string[];
}

async function inspect<Answer>(
  file: string,
  overrides: string[],
  options: InspectOptions,
  question: Question<Answer>,
): Promise<void> {
  const { study, read } = openInput(file, overrides);
  const pool = new Pool({ workers: options.jobs });
  const stopper = new AbortController();
  try {
    const series = await askEverySeries(study, read, (experiment, one) =>
      question.ask(pool, experiment, one, stopper.signal),
    );
    const section = (answer: Named<Answer>): string =>
      [answer.name, ...question.describe(answer).map((line) => `  ${line}`)]
        .map(printable)
        .join('\n');
    console.log(
      options.json
        ? JSON.stringify({ title: study.title, series })
        : [printable(study.title), ...series.map(section)].join('\n\n'),
    );
  } finally {
    stopper.abort();
    await pool.close();
  }
}

export function analyze(file: string, overrides: string[], options: InspectOptions): Promise<void> {
  return inspect(file, overrides, options, {
    ask: (pool, experiment, { settings }, signal) =>
      pool.ask('analyse', experiment, settings.analysis, { signal }),
    describe: describeAnalysis,
  });
}

export function route(
  file: string,
  overrides: string[],
  message: Message,
  options: InspectOptions,
): Promise<void> {
  return inspect(file, overrides, options, {
    ask: (pool, experiment, { settings }, signal) =>
      followAndPrice(
        (...question) => pool.ask(...question, { signal }),
        experiment,
        settings,
        message,
      ),
    describe: describeMessage,
  });
}
