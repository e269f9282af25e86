import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { LAUNCHER_FILE as LAUNCHER, ROOT } from '../../electron/host/files/locations.ts';

export { LAUNCHER, ROOT };

export function execute(command, parameters, options = {}) {
  return new Promise((resolve) => {
    execFile(command, parameters, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Runs the built command, as a user would. */
export function flitwork(parameters, options = {}) {
  return execute(process.execPath, [LAUNCHER, ...parameters], options);
}

export async function runJson(file, ...parameters) {
  const store = parameters.includes('--db') ? [] : ['--no-store'];
  const { status, stdout, stderr } = await flitwork([
    'run',
    file,
    ...parameters,
    ...store,
    '--json',
  ]);
  if (status !== 0) throw new Error(`flitwork ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** As Promise.all over a map, with one item in hand for each core. */
export async function mapOnCores(items, action) {
  const results = [];
  const queue = items.entries();
  const work = async () => {
    for (const [index, item] of queue) results[index] = await action(item, index);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}
