import { enableCompileCache } from 'node:module';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import packageJson from '../../package.json';
import { InputError, messageOf } from '../../shared/common/input-error';
import { CODE_CACHE_FOLDER } from '../host/files/locations';
import type { Pool } from '../host/workers/pool';
import { ExitStatus } from './exit-status';
import type { ExportOptions } from './export';
import type { FigureOptions } from './figure';
import type { InspectOptions } from './inspect';
import type { MergeOptions } from './merge';
import type { RunOptions } from './run';
import type { ServeOptions } from './serve';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const JOBS = [
  '--jobs <n>',
  'worker threads (default: one for each core)',
  wholeNumber(1, 1024),
] as const;
const STORE = [
  '--db <path>',
  'the store of results (default: $FLITWORK_DB, or one in your data folder)',
] as const;

const program = new Command('flitwork')
  .description(packageJson.description)
  .version(packageJson.version)
  .exitOverride();

function studyCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', 'a study, a BookSim or Noxim config, an anynet file or an exported figure')
    .argument(
      '[overrides...]',
      'key=value: a dotted study key, or a BookSim key for a BookSim config',
    )
    .option(...JOBS)
    .option('--json', 'print JSON');
}

/** The first worker starts up while the command loads the rest of itself and reads the study. */
async function withPool(
  workers: number | undefined,
  action: (pool: Pool) => Promise<ExitStatus>,
): Promise<void> {
  const { Pool } = await import('../host/workers/pool');
  const pool = new Pool({ workers, startsAtOnce: true });
  try {
    process.exitCode = await action(pool);
  } finally {
    await pool.close();
  }
}

studyCommand('run', 'simulate a study or a BookSim config')
  .option(...STORE)
  .option('--no-store', 'neither read nor write the store')
  .option('--details', "with --json: add each point's latency histogram and channel loads")
  .optionsGroup('On a cluster:')
  .option('--slurm', 'submit the missing points as a job array, or pick up an earlier one')
  .option('--partition <name>', "Slurm's partition")
  .option('--time <limit>', "Slurm's time limit for each task")
  .option('--account <name>', "Slurm's account")
  .option('--sbatch <option>', 'any other option, as --sbatch=--mem=4G; may be repeated', gather)
  .option('--tasks <n>', 'the most tasks in the array (default: 200)', wholeNumber(1, 100_000))
  .option('--folder <path>', 'a folder that the nodes share (default: flitwork-slurm)')
  .option('--cancel', "end this study's jobs, and store the points that they finished")
  .action((file: string, overrides: string[], options: RunOptions) =>
    withPool(options.jobs, async (pool) =>
      (await import('./run')).run(file, overrides, options, pool),
    ),
  );

studyCommand('figure', "simulate what the store lacks, and export the study's figure")
  .requiredOption(
    '-o, --output <path>',
    'a .svg, .pdf, .png, .tex or .csv file, or .md for the table; may be repeated',
    gather,
  )
  .option(...STORE)
  .option('--no-store', 'neither read nor write the store')
  .action((file: string, overrides: string[], options: FigureOptions) =>
    withPool(options.jobs, async (pool) =>
      (await import('./figure')).figure(file, overrides, options, pool),
    ),
  );

studyCommand('analyze', 'measure the topology, prove the routing and bound its throughput').action(
  async (file: string, overrides: string[], options: InspectOptions) => {
    const { analyze } = await import('./inspect');
    await analyze(file, overrides, options);
  },
);

studyCommand('export', 'write one series as a BookSim config')
  .requiredOption('-o, --output <path>', 'the config to write')
  .option('--series <name>', 'the series, if there are several')
  .action(async (file: string, overrides: string[], options: ExportOptions) => {
    const { exportConfig } = await import('./export');
    await exportConfig(file, overrides, options);
  });

studyCommand('show', "print each series' settings, with every default filled in").action(
  async (file: string, overrides: string[], { json = false }: { json?: boolean }) => {
    const { show } = await import('./show');
    console.log(show(file, overrides, json));
  },
);

const terminal = wholeNumber(0, 2 ** 31 - 1);

studyCommand('route', 'follow one message through an empty network')
  .requiredOption('--from <terminal>', 'its source', terminal)
  .requiredOption('--to <terminals>', 'its destinations, with commas between', (text) =>
    text.split(',').map(terminal),
  )
  .action(
    async (
      file: string,
      overrides: string[],
      options: InspectOptions & { from: number; to: number[] },
    ) => {
      const { route } = await import('./inspect');
      await route(file, overrides, { source: options.from, destinations: options.to }, options);
    },
  );

program
  .command('list')
  .description('list the built-in topologies, routing functions, traffic and allocators')
  .option('--json', 'print JSON')
  .action(async ({ json = false }: { json?: boolean }) => {
    const { list } = await import('./list');
    console.log(list(json));
  });

program
  .command('merge')
  .description('copy the results of other stores into yours')
  .argument('<stores...>', 'the stores to read, which are left as they are')
  .option(...STORE)
  .option('--json', 'print JSON')
  .action(async (sources: string[], options: MergeOptions) => {
    const { merge } = await import('./merge');
    merge(sources, options);
  });

program
  .command('task <folder> <batch>', { hidden: true })
  .action(async (folder: string, batch: string) => {
    const { runTask } = await import('./slurm');
    await runTask(folder, batch);
  });

program
  .command('serve')
  .description('serve the app to a browser on this machine')
  .argument('[file]', 'a study or BookSim config to open')
  .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65_535))
  .option('--no-open', 'print the address, but do not open a browser')
  .option(...JOBS)
  .option(...STORE)
  .action(async (file: string | undefined, options: ServeOptions) => {
    const { serve } = await import('./serve');
    await serve(file, options);
  });

// Started by the launcher under another Node, this process must not outlive it.
process.on('disconnect', () => process.exit(ExitStatus.Failure));
process.channel?.unref();
// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? ExitStatus.Result : ExitStatus.Failure),
);

enableCompileCache(CODE_CACHE_FOLDER);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitStatus.Result : ExitStatus.BadInput;
  } else {
    console.error(`error: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? ExitStatus.BadInput : ExitStatus.Failure;
  }
}
