import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Pool } from '../../../../../electron/host/workers/pool';
import { experimentOf } from '../../../../support/engine';
import { folderWith } from '../../../../support/folder';

/** A worker that does what the next word of its script says, and notes each attempt in a file. */
const WORKER = `
import { appendFileSync, readFileSync } from 'node:fs';
export default ({ job: { experiment: { log, script } }, pulse }) => {
  appendFileSync(log, '.');
  Atomics.add(pulse, 0, 1);
  const act = script[readFileSync(log, 'utf8').length - 1];
  if (act === 'die') process.exit(3);
  while (act === 'hang');
  for (const end = Date.now() + 1500; act === 'work' && Date.now() < end; ) Atomics.add(pulse, 0, 1);
  return { value: act };
};`;

const never = new AbortController().signal;

function scriptedPool() {
  const at = folderWith({ 'worker.mjs': WORKER });
  const pool = new Pool({
    workers: 1,
    workerFile: at('worker.mjs'),
    patienceMilliseconds: { builtIn: 1000, userCode: 1000 },
  });
  onTestFinished(() => pool.close());
  return {
    at,
    run: (name, script, signal = never) =>
      pool.ask('simulate', { routing: {}, multicast: {}, log: at(name), script }, 0.1, { signal }),
  };
}

test('a task outlives a worker that dies and one that hangs, and so does the task behind it', async () => {
  const { run } = scriptedPool();
  expect(
    await Promise.all([run('first', ['die', 'hang', 'done']), run('second', ['also done'])]),
  ).toEqual(['done', 'also done']);
});

test('a slow task that shows signs of life is left alone', async () => {
  expect(await scriptedPool().run('log', ['work', 'restarted'])).toBe('work');
});

test('a task that kills every worker fails, and the pool goes on', async () => {
  const { run } = scriptedPool();
  await expect(run('first', ['die', 'die', 'die', 'done'])).rejects.toThrow(
    'A worker failed 3 times',
  );
  expect(await run('second', ['done'])).toBe('done');
});

test('cancelling stops a running task and a waiting one, with no second attempt', async () => {
  const { run, at } = scriptedPool();
  const stopper = new AbortController();
  const tasks = Promise.allSettled([
    run('first', ['hang'], stopper.signal),
    run('second', ['done'], stopper.signal),
  ]);
  await expect.poll(() => existsSync(at('first')), { timeout: 30_000, interval: 10 }).toBe(true);
  stopper.abort();
  expect((await tasks).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await run('third', ['done'])).toBe('done');
  expect([readFileSync(at('first'), 'utf8').length <= 1, existsSync(at('second'))]).toEqual([
    true,
    false,
  ]);
});

test('the real worker reports its progress', async () => {
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  const stopper = new AbortController();
  const cycles = [];
  const endless = experimentOf({ topology: 'mesh', measure: { minCycles: 100_000_000 } });
  const running = pool
    .ask('simulate', endless, 0.1, {
      signal: stopper.signal,
      onCycle: (cycle) => cycles.push(cycle),
    })
    .catch(() => 'stopped');
  await expect.poll(() => new Set(cycles).size, { timeout: 30_000 }).toBeGreaterThan(2);
  stopper.abort();
  expect(await running).toBe('stopped');
});
