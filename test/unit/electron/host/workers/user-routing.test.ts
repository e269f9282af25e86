import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Pool } from '../../../../../electron/host/workers/pool';
import { analysisSchema } from '../../../../../shared/analysis/settings';
import { builtInRoutings } from '../../../../../shared/routing/registry';
import { asUserFile, changedOptions } from '../../../../../shared/study/edit-routing';
import { experimentOf } from '../../../../support/engine';

const pool = new Pool({ workers: 1, patienceMilliseconds: { builtIn: 60_000, userCode: 3000 } });
afterAll(() => pool.close());

const base = {
  topology: { kind: 'torus', size: [4, 4] },
  router: { vcs: 8 },
  measure: { maxCycles: 2000 },
};
const simulate = (routing, source) =>
  pool.ask(
    'simulate',
    experimentOf({ ...base, routing }, { 'mine.ts': source }),
    0.2,
    new AbortController(),
  );
const mine = (source, options) => simulate({ file: 'mine.ts', options }, source);
/** The body is on line 4. */
const routing = (body) =>
  `import { defineRouting } from 'flitwork';\nexport default defineRouting({\n  route(hop, candidates): void {\n    ${body}\n  },\n});`;

const NETWORKS = [
  { kind: 'mesh', size: [4, 4] },
  base.topology,
  { kind: 'mesh', size: [3, 3, 3] },
  { kind: 'butterfly', stages: 3 },
  { kind: 'fat-tree', radix: 2 },
  { kind: 'dragonfly', concentration: 1 },
  { kind: 'spidergon' },
];

test.for([
  ...Object.keys(builtInRoutings).map((kind) => ({ kind })),
  { kind: 'dor', order: 'descending' },
  { kind: 'romm', order: 'random' },
])('a copy of the built-in %j gives the same result as a file', async (routing) => {
  const source = asUserFile(readFileSync(`shared/routing/algorithms/${routing.kind}.ts`, 'utf8'));
  const ask = (topology, choice) =>
    pool.ask(
      'simulate',
      experimentOf(
        { ...base, topology, router: { vcs: 16 }, routing: choice },
        { 'mine.ts': source },
      ),
      0.2,
      new AbortController(),
    );
  const results = await Promise.all(
    NETWORKS.map((topology) => ask(topology, routing).catch(() => null)),
  );
  const first = results.findIndex(Boolean);
  const options = changedOptions(experimentOf({ ...base, routing }).routing);
  expect(await ask(NETWORKS[first], { file: 'mine.ts', options })).toEqual(results[first]);
});

test.for(readdirSync('resources/templates').filter((name) => name.endsWith('.ts')))(
  'the template %s is proved free',
  async (name) => {
    const experiment = experimentOf(
      { topology: { kind: 'mesh', size: [3, 3] }, router: { vcs: 4 }, routing: { file: name } },
      { [name]: readFileSync(`resources/templates/${name}`, 'utf8') },
    );
    const { deadlock } = await pool.ask(
      'prove',
      experiment,
      analysisSchema.parse({}),
      new AbortController(),
    );
    expect(deadlock.verdict).toBe('free');
  },
);

const MULTICAST_TEMPLATES = { 'tree.ts': 'dor-tree', 'paths.ts': 'dual-path' };

test.for([
  ...readdirSync('resources/templates/multicast').map((name) => [
    `resources/templates/multicast/${name}`,
    MULTICAST_TEMPLATES[name],
  ]),
  ...readdirSync('shared/routing/multicast').map((name) => [
    `shared/routing/multicast/${name}`,
    name.replace('.ts', ''),
  ]),
])('%s, as a file of the user, is proved free and runs as %s does', async ([path, kind]) => {
  const base = {
    topology: kind === 'rim-paths' ? { kind: 'quarc', routers: 8 } : { kind: 'mesh', size: [3, 3] },
    routing: experimentOf({ topology: { kind: 'mesh', size: [3, 3] }, multicast: kind }).routing,
    traffic: { pattern: 'multicast' },
    measure: { maxCycles: 300 },
  };
  if (kind === 'rim-paths') delete base.routing;
  const own = experimentOf(
    { ...base, multicast: { file: 'mine.ts' } },
    { 'mine.ts': asUserFile(readFileSync(path, 'utf8')) },
  );
  const ask = (...request) => pool.ask(...request, new AbortController());
  expect((await ask('prove', own, analysisSchema.parse({}))).deadlock.verdict).toBe('free');
  const [mine, builtIn] = await Promise.all(
    [own, experimentOf({ ...base, multicast: kind })].map((experiment) =>
      ask('simulate', experiment, 0.1),
    ),
  );
  expect(mine.channelLoads).toEqual(builtIn.channelLoads);
  expect(mine.events.copies).toBeGreaterThan(0);
});

test('weighted choices are drawn in proportion', async () => {
  // Three packets in four first go once round their ring of four.
  const source = routing(`if (hop.atSource) hop.remember(1, 4 * hop.choose([1, 3, 0]));
    const left = hop.recall(1);
    hop.remember(1, Math.max(0, left - 1));
    candidates.add(left > 0 ? 0 : hop.portToward(1)); // x --> y`);
  const experiment = experimentOf(
    {
      ...base,
      measure: {},
      routing: { file: 'mine.ts' },
      traffic: { pattern: { kind: 'flows', flows: [[0, 4]] } },
    },
    { 'mine.ts': source },
  );
  expect((await pool.ask('simulate', experiment, 0.005, new AbortController())).hops).toBeCloseTo(
    1 + 0.75 * 4,
    1,
  );
});

test.for([
  [
    'candidates.add(9);',
    /^mine\.ts:4: This router has no port 9\. \(router \d+, destination \d+, state \[0, 0, 0, 0\]\)$/,
  ],
  ['candidates.add(undefined);', 'mine.ts:4: This router has no port undefined.'],
  ['candidates.add(0, 1);', 'mine.ts:4: There is no VC class 1'],
  ['hop.remember(4, 1);', 'mine.ts:4: There is no state slot 4'],
  ['candidates.deliver();', 'mine.ts:4: A packet can be delivered only at its destination.'],
  ['throw new Error("mine");', 'mine.ts:4: mine (router'],
  ['', 'mine.ts:3: The packet is stranded'],
  ['const = 3;', 'mine.ts:4: Unexpected token'],
  ['while (true) {}', 'mine.ts: It ran for 3 s without returning'],
])('%j is reported where it lies', ([body, message]) =>
  expect(mine(routing(body))).rejects.toThrow(message),
);

test.for(['1.5', 'new Int32Array(1e7).fill(1)', '{ all }'])(
  'piling up %s is stopped',
  async (item) => {
    const patient = new Pool({ workers: 1, patienceMilliseconds: { builtIn: 1e5, userCode: 1e5 } });
    onTestFinished(() => patient.close());
    const source = routing(`const all = []; while (true) all.push(${item});`);
    const experiment = experimentOf(
      { ...base, routing: { file: 'mine.ts' } },
      { 'mine.ts': source },
    );
    await expect(patient.ask('simulate', experiment, 0.1, new AbortController())).rejects.toThrow(
      'mine.ts: It ran out of memory',
    );
  },
);

test.for([
  'process.cwd();',
  'require("node:fs");',
  'fetch.name;',
  'WebSocket.name;',
  'Math.random();',
  'Date.now();',
  'hop.constructor.constructor("return 1");',
  'Object.getPrototypeOf(candidates).add = () => {};',
  'Array.prototype.push = () => 0;',
])('%s is out of reach', (body) =>
  expect(mine(routing(`${body} candidates.addMinimal();`))).rejects.toThrow(/^mine\.ts:4: /),
);

test('the harmless function that those start from does run', async () => {
  expect((await mine(routing('candidates.addMinimal();'))).hops).toBeCloseTo(2, 0);
});

test('a file without a routing, or an option that it lacks, is refused', async () => {
  await expect(mine('export const nothing = 1;')).rejects.toThrow(
    'mine.ts: It must end with: export default defineRouting',
  );
  await expect(mine(routing(''), { speed: 1 })).rejects.toThrow(
    'routing.options.speed: This key is not known here.',
  );
});
