import { InputError } from '../../shared/common/input-error';
import { suggest } from '../../shared/common/suggest';
import { writeBookSimConfig } from '../host/export/booksim';
import { Pool } from '../host/workers/pool';
import { askEverySeries } from '../host/questions/every-series';
import { openInput } from './session';
import { printable } from './table-output';

export interface ExportOptions {
  output: string;
  series?: string;
  json?: boolean;
}

export async function exportConfig(
  file: string,
  overrides: string[],
  { output, series: name, json }: ExportOptions,
): Promise<void> {
  const { study, read } = openInput(file, overrides);
  const series = study.series.filter((own) => name === undefined || own.name === name);
  if (series.length !== 1) {
    const names = study.series.map((own) => own.name);
    throw new InputError(`Name one series with --series. ${suggest(name ?? '', names)}`, { file });
  }
  const pool = new Pool({ workers: 1 });
  const { signal } = new AbortController();
  try {
    const [{ losses }] = await askEverySeries({ ...study, series }, read, async (experiment) => ({
      losses: await writeBookSimConfig(output, series[0].settings, experiment, (...question) =>
        pool.ask(...question, { signal }),
      ),
    }));
    for (const loss of losses) console.error(printable(`warning: ${loss}`));
    if (json) console.log(JSON.stringify({ file: output, losses }));
  } finally {
    await pool.close();
  }
}
