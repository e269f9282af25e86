import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../support/folder';
import { connect, draftOf } from '../../../../support/host';

const STUDY =
  'base:\n  topology: { kind: mesh, size: [3, 3] }\n  routing: { file: ./mine.ts }\nload: 0.1\n';
/** The body is on line 4. */
const routing = (body) =>
  `import { defineRouting } from 'flitwork';\nexport default defineRouting({\n  route(hop, candidates) {\n    ${body}\n  },\n});`;
const focusOn = (body) => ({ draft: draftOf(STUDY, { './mine.ts': routing(body) }), series: 0 });
const XY = 'candidates.add(hop.portToward(hop.offset(0) === 0 ? 1 : 0));';

test('the host analyses, routes and lists', async () => {
  const host = connect();
  const draft = draftOf('base: { topology: { kind: ring, routers: 6 }, router: { vcs: 1 } }');
  expect((await host.analyse(draft)).value).toMatchObject([
    { topology: { diameter: 3 }, deadlock: { verdict: 'deadlock' } },
  ]);
  expect((await host.route(draft, { source: 0, destinations: [4] })).value).toMatchObject([
    {
      channels: [
        [0, 5],
        [5, 4],
      ],
    },
  ]);
  expect((await host.list()).selections.map(({ kind }) => kind)).toContain('look-ahead');
});

test('a mismatch is an answer, with its line', async () => {
  const { problem } = await connect().analyse(
    draftOf('base:\n  topology: star\n  routing: west-first'),
  );
  expect(problem).toMatchObject({ file: 'study.yaml', line: 3, field: 'routing' });
});

test("a study's code runs through no method until the study is trusted, and that is remembered", async () => {
  const at = folderWith({ 'study.yaml': STUDY, 'mine.ts': `console.log('ran');\n${routing(XY)}` });
  const lines = [];
  const host = connect({ onLog: (line) => lines.push(line) });
  const { value: draft } = await host.open(at('study.yaml'));
  const focus = { draft, series: 0 };
  const [pair, scene] = [
    { source: 0, destination: 1 },
    { load: 0.1, stopInjectionAt: null },
  ];
  const outcomes = await Promise.all([
    host.analyse(draft),
    host.route(draft, { source: 0, destinations: [1] }),
    host.prove(focus),
    host.bound(focus),
    host.preview(focus),
    host.routes(focus, pair),
    host.probe(focus, pair, []),
    host.frames(focus, scene, 0, null),
    host.trace(focus, scene, 0),
    host.findDeadlock(focus, scene),
    host.review(draft).then(({ value }) => value[0]),
    host.run(draft).then(({ value }) => value[0]),
  ]);
  for (const { problem } of outcomes) expect(problem.reason).toContain('until you trust');
  expect((await host.measure(focus)).value.diameter).toBe(4);
  expect(lines).toEqual([]);

  await host.trust(draft.origin);
  const { value: trusted } = await host.open(at('study.yaml'));
  expect((await host.prove({ draft: trusted, series: 0 })).value.deadlock.verdict).toBe('free');
  await expect.poll(() => lines).toEqual(['ran']);
});

test('a throw is placed at its line, with the router, the destination and the state', async () => {
  const { value } = await connect().prove(
    focusOn(`if (hop.router === 4 && hop.destination === 5) throw new Error('No'); ${XY}`),
  );
  expect(value.routing.undelivered.fault).toEqual({
    file: './mine.ts',
    line: 4,
    reason: 'No (router 4, destination 5, state [0, 0, 0, 0])',
  });
  expect(value.routing.failedPairs).toEqual([
    [3, 5],
    [4, 5],
  ]);
});

test('a later proof stops an endless loop, and the log is bounded', async () => {
  const lines = [];
  const host = connect({ onLog: (line) => lines.push(line) });
  const endless = host.prove(focusOn('while (true) console.log(hop.router);'));
  await expect.poll(() => lines.at(-1), { timeout: 30_000 }).toContain('left out');
  expect((await host.prove(focusOn(XY))).value.deadlock.verdict).toBe('free');
  expect((await endless).problem.reason).not.toContain('endless loop');
  expect(lines).toHaveLength(101);
});

test('a preview is near the real curve, and is not stored', async () => {
  const host = connect();
  const focus = focusOn(XY);
  const [light, ...others] = (await host.preview(focus)).value;
  expect(others.length).toBeGreaterThan(3);
  const draft = { ...focus.draft, text: STUDY.replace('0.1', light.offeredLoad) };
  expect((await host.review(draft)).value[0].points).toEqual([]);
  const [real] = (await host.run(draft)).value[0].points;
  expect(light.latency.mean / real.latency.mean).toBeCloseTo(1, 0.7);
});

test('a network with failed parts is simulated and analysed without them', async () => {
  const host = connect();
  const draft = draftOf(
    'base:\n  topology: ring\n  faults: { routers: [1] }\n  measure: { maxCycles: 2000 }\nload: 0.1',
  );
  const [{ points }] = (await host.run(draft)).value;
  expect(points[0].events.undeliverable).toBeGreaterThan(0);
  expect((await host.prove({ draft, series: 0 })).value.routing.deliversEveryPair).toBe(false);
});

test('a save by another editor is announced', async () => {
  const at = folderWith({ 'study.yaml': STUDY, 'mine.ts': routing(XY) });
  const changes = [];
  const host = connect({ onFileChanged: (...change) => changes.push(change) });
  await host.review((await host.open(at('study.yaml'))).value);
  await expect
    .poll(() => (writeFileSync(at('mine.ts'), `// ${Date.now()}`), changes[0]), {
      interval: 300,
      timeout: 20_000,
    })
    .toEqual([at('study.yaml'), './mine.ts']);
});
