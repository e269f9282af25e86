import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../../../shared/common/numbers';
import { arrange } from '../../../../shared/figure/arrange';
import { makeAxis, shareOf } from '../../../../shared/figure/axis';
import { compose } from '../../../../shared/figure/compose';
import { figureToCsv } from '../../../../shared/figure/print/tables';
import { styleOf } from '../../../../shared/figure/styles';
import { mesh } from '../../../support/analysis';
import { check } from '../../../support/arbitraries';
import { run } from '../../../support/engine';
import { figureOf, heightsOf, inputsOf, near } from '../../../support/figures';

const base = { topology: mesh(4, 4), measure: { precision: 0.1, maxCycles: 6000 } };
const rolesOf = ({ panels }, wanted) =>
  panels[0].traces.filter(({ role }) => role === wanted).map(({ data }) => data[0].x);

test('the latency plot has the points, the bound and saturation, in each unit of load', async () => {
  const study = {
    base: { ...base, topology: mesh(6, 6), traffic: { pattern: 'transpose' } },
    load: [0.1, 0.3],
  };
  const inputs = await inputsOf(study);
  // Five flows share a channel, capacity is 2/3, and a packet has 4 flits of 128 bits.
  for (const [loadUnit, scale] of Object.entries({
    flits: 1,
    packets: 1 / 4,
    bits: 128,
    capacity: 1.5,
  })) {
    const figure = compose({ ...inputs, settings: { ...inputs.settings, loadUnit } });
    expect([
      ...rolesOf(figure, undefined),
      ...rolesOf(figure, 'bound'),
      ...rolesOf(figure, 'saturation'),
    ]).toEqual(
      near(
        [0.1, 0.2, 0.3].map((load) => load * scale),
        9,
      ),
    );
    expect(heightsOf(figure)).toEqual([run(study.base, 0.1).latency.mean]);
  }
});

test('in an idle network latency is all hops and serialisation, and under load the parts add up', async () => {
  const topology = { ...mesh(4), channelLatencies: [[1, 2, 9]] };
  const lone = {
    topology,
    traffic: { pattern: { kind: 'flows', flows: [[0, 3]] }, injection: 'periodic' },
    measure: { maxCycles: 20_000 },
  };
  expect(
    heightsOf(await figureOf({ base: lone, load: 0.01, figure: { plot: 'breakdown' } })),
  ).toEqual(near([5 * 3 + 7 + 8, 3, 0, 0]));
  const parts = heightsOf(
    await figureOf({ base, load: 0.1, figure: { plot: 'breakdown', load: 0.5 } }),
  );
  expect(Math.min(...parts)).toBeGreaterThan(0.5);
  expect(sum(parts)).toBeCloseTo(run(base, 0.5).latency.mean, 9);
});

test("a histogram holds every packet, and a CDF passes the run's percentiles", async () => {
  const inputs = await inputsOf({ base, load: 0.4, figure: { plot: 'cdf' } });
  const { p50, p99 } = run(base, 0.4).latency;
  const { data } = compose(inputs).panels[0].traces[0];
  expect([50, 99].map((percent) => data.find(({ y }) => y >= percent).x)).toEqual([p50, p99]);
  expect(
    sum(heightsOf(compose({ ...inputs, settings: { ...inputs.settings, plot: 'histogram' } }))) / 2,
  ).toBeCloseTo(100);
});

test('a metric goes against one varied setting, with panels by another', async () => {
  const vary = { 'traffic.packetFlits': [2, 6], 'traffic.pattern': ['uniform', 'complement'] };
  const { panels, x } = await figureOf({
    base,
    vary,
    figure: { plot: 'metric', y: 'idleLatency', facet: 'traffic.pattern' },
  });
  expect([x.label, ...panels.map(({ title }) => title)]).toEqual([
    'Packet size (flits)',
    'uniform',
    'complement',
  ]);
  expect(panels[0].traces).toMatchObject([
    {
      kind: 'line',
      data: [
        { x: 2, y: 20.5 },
        { x: 6, y: 24.5 },
      ],
    },
  ]);
  await expect(figureOf({ base, figure: { facet: 'router.vc' }, load: 0.1 })).rejects.toThrow(
    'figure.facet',
  );
});

test('the Pareto front leaves out what is beaten on both counts', async () => {
  const series = [
    { name: 'Mesh' },
    { name: 'Slow mesh', topology: { channelLatency: 3 } },
    { name: 'Torus', topology: 'torus' },
  ];
  const { panels } = await figureOf({
    base,
    series,
    figure: { plot: 'pareto', x: 'wireLength', y: 'idleLatency' },
  });
  expect(panels[0].traces[0].data).toEqual([
    { x: 96, y: 22.5 },
    { x: 192, y: 20 },
  ]);
});

test("a heat map shows one flow's routers and channels", async () => {
  const flow = {
    topology: mesh(2, 2),
    traffic: { pattern: { kind: 'flows', flows: [[0, 3]] }, injection: 'periodic' },
    measure: { maxCycles: 9000 },
  };
  const rowsOf = async (figure) =>
    figureToCsv(await figureOf({ base: flow, load: 0.1, figure }))
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',').at(-1)));
  expect(await rowsOf({ plot: 'nodes' })).toEqual(near([0.4, 0.4, 0, 0.4], 2));
  expect(await rowsOf({ plot: 'nodes', nodes: 'latency' })).toEqual([20, 0, 0, 0]);
  expect(await rowsOf({ plot: 'channels' })).toEqual(near([0.4, 0, 0, 0.4, 0, 0, 0, 0], 2));
});

test('the table picks out the settings that differ', async () => {
  const series = [
    { name: 'A' },
    { name: 'B', routing: 'o1turn', router: { vcs: 2 } },
    { name: 'C', routing: { order: 'descending' } },
  ];
  const { columns, rows } = await figureOf({ base, series, load: 0.1, figure: { plot: 'table' } });
  expect(
    columns
      .filter(({ isSetting }) => isSetting)
      .map(({ heading }) => heading)
      .sort(),
  ).toEqual(['router.vcs', 'routing', 'routing.order']);
  const column = (name) =>
    rows.map((row) => row[columns.findIndex(({ heading }) => heading === name)]);
  expect([column('Worst case'), column('Saturation')]).toEqual([
    ['0.333', '0.5', '0.333'],
    Array(3).fill('≥ 0.1'),
  ]);
});

test("replications give the mean of the seeds' means, with Student's interval", async () => {
  const means = [7, 8, 9].map((seed) => run({ ...base, seed }, 0.3).latency.mean);
  const mean = sum(means) / 3;
  const deviation = Math.sqrt(sum(means.map((own) => (own - mean) ** 2)) / 2);
  const { panels } = await figureOf({ base: { ...base, seed: 7, replications: 3 }, load: 0.3 });
  expect(panels[0].traces[0].data).toMatchObject([
    { y: expect.closeTo(mean, 9), error: expect.closeTo((4.303 * deviation) / Math.sqrt(3), 9) },
  ]);
});

test.for([
  '0.1,30,2\n0.2,40',
  'BookSim\n\nLatency;Load;CI95\n40;0,2;\n30;0,1;2\n;0,3;',
  '# load latency ci95\n0.1 30 2\n0.2 40',
])('outside data %j is drawn', async (text) => {
  const figure = await figureOf(
    { base, load: 0.1, figure: { outside: [{ name: 'Theirs', file: 'data' }] } },
    { files: { data: text } },
  );
  expect(figure.panels[0].traces.at(-1)).toMatchObject({
    name: 'Theirs',
    data: [
      { x: 0.1, y: 30, error: 2 },
      { x: 0.2, y: 40 },
    ],
  });
});

test('a setting that the plot does not read is noted', async () => {
  const { notes } = await figureOf({
    base,
    figure: { plot: 'topology', yLog: true, styles: { Nobody: { hidden: true } } },
  });
  expect(notes).toEqual([
    'This plot does not use: yLog.',
    'Nothing in this plot has the style of: Nobody.',
  ]);
});

test('no two of 49 series look alike, and the first seven differ in marker and dash', () => {
  const styles = Array.from({ length: 49 }, (_, index) => styleOf(index));
  expect(new Set(styles.map(({ colour, marker }) => colour + marker)).size).toBe(49);
  for (const key of ['marker', 'dash'])
    expect(new Set(styles.slice(0, 7).map((style) => style[key])).size).toBe(7);
});

const value = fc.double({ min: 1e-3, max: 1e5, noNaN: true });

test('an axis holds its values, and has its ticks within it', () => {
  check(
    fc.property(
      fc.array(value, { minLength: 1 }),
      fc.boolean(),
      fc.boolean(),
      (values, isLog, startsAtZero) => {
        const axis = makeAxis({ label: '', values, startsAtZero }, 'x', { isLog });
        for (const share of [...values, ...axis.ticks.map((tick) => tick.value)].map((each) =>
          shareOf(axis, each),
        ))
          expect(Math.abs(share - 0.5)).toBeLessThan(0.5 + 1e-6);
        expect(new Set(axis.ticks.map(({ label }) => label)).size).toBeGreaterThan(1);
      },
    ),
    500,
  );
});

test('the legend never lies on a line', () => {
  const unit = fc.integer({ min: 0, max: 100 });
  const line = fc.array(fc.record({ x: unit, y: unit }), { minLength: 2, maxLength: 3 });
  const axis = makeAxis({ label: 'Axis', values: [100] }, 'x', { isLog: false });
  const sheet = { width: 250, height: 170, textSize: 8, measure: (text) => 4.5 * text.length };
  const places = new Set();
  check(
    fc.property(
      fc.array(line, { minLength: 1, maxLength: 5 }),
      fc.constantFrom('auto', 'top-left', 'bottom-right'),
      (lines, wanted) => {
        const traces = lines.map((data, index) => ({
          name: `Series ${index}`,
          kind: 'line',
          style: styleOf(index),
          data,
        }));
        const {
          panels: [panel],
          legend,
        } = arrange(
          { title: '', x: axis, y: axis, panels: [{ title: '', traces }] },
          sheet,
          wanted,
        );
        places.add(legend.place);
        const dots = lines.flatMap((data) =>
          data
            .slice(1)
            .flatMap((end, index) =>
              Array.from({ length: 201 }, (_, step) =>
                ['x', 'y'].map(
                  (key) => (data[index][key] + (step / 200) * (end[key] - data[index][key])) / 100,
                ),
              ),
            ),
        );
        const covered = dots.filter(([across, up]) => {
          const [x, y] = [
            panel.x + across * panel.width - legend.x,
            panel.y + (1 - up) * panel.height - legend.y,
          ];
          return x > 0 && x < legend.width && y > 0 && y < legend.height;
        });
        expect(covered).toEqual([]);
      },
    ),
    300,
  );
  expect(places.size).toBeGreaterThan(3);
});
