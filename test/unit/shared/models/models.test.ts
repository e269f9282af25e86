import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compose } from '../../../../shared/figure/compose';
import { channelBitsOf } from '../../../../shared/figure/subject';
import { stageDelays } from '../../../../shared/models/clock';
import { priceOf } from '../../../../shared/models/cost';
import { designFigures, signallingShare, widthLimit } from '../../../../shared/models/design';
import { costSchema } from '../../../../shared/models/settings';
import { mesh, torus } from '../../../support/analysis';
import { figureOf, heightsOf, inputsOf, near } from '../../../support/figures';

const plotOf = (inputs, y, more = {}) =>
  heightsOf(compose({ ...inputs, settings: { ...inputs.settings, y, ...more } }));
const metricOf = async (study, y, more = {}) =>
  heightsOf(await figureOf({ ...study, figure: { plot: 'metric', against: 'seed', y, ...more } }));

describe("Dally and Towles' packaging examples", () => {
  test.for([
    // The book prints 69.3 ns for the ring, where its own terms add up to 59.3.
    ['03-04', [35, 20], [46.7, 51.4], [59.3, 74.5]],
    ['04-03', [2, 8, 8, 8, 8], [2, 8, 8, 8, 8], [286, 104, 114, 134, 194]],
    ['05-02', [32, 16, 8, 4, 2], [4, 8, 8, 8, 8], [336, 152, 144, 188, 316]],
  ])('section %s', async ([section, widths, gigabits, nanoseconds], { skip }) => {
    skip(section === '05-02' && process.env.MODE !== 'long', 'Five networks of 4,096 routers.');
    const inputs = await inputsOf(readFileSync(`resources/textbook/${section}.yaml`, 'utf8'));
    expect(inputs.series.map(channelBitsOf)).toEqual(widths);
    expect(plotOf(inputs, 'designThroughput')).toEqual(near(gigabits));
    expect(plotOf(inputs, 'designLatency')).toEqual(near(nanoseconds));
  });

  test('a wire of twice the critical length signals at a quarter of the rate', () => {
    expect([0.05, 0.1, 0.2].map((length) => signallingShare(length, 0.1))).toEqual([1, 1, 0.25]);
  });
});

describe('Fountain et al.', () => {
  test.for([
    [2, 8, [16, 38, 32, 22, 64, 14, 64, 14]],
    [4, 4, [16, 22, 32, 14, 64, 10, 64, 10]],
    [7, 3, [11.9417, 19.5, 23.8834, 13.375, 47.7667, 10.3125, 48, 10.2976]],
    [16, 2, [16, 14, 32, 12, 32, 12, 32, 12]],
    [256, 1, [4, 67, 4, 67, 4, 67, 4, 67]],
  ])('table 4, the %i-ary %i-cube', ([radix, dimensions, published]) => {
    const ours = [1, 2, 4, 8].flatMap((backplanes) => {
      const wiring = { degree: 4 * dimensions, bisection: 4 * radix ** (dimensions - 1) };
      const bitsPerCycle = widthLimit(wiring, {
        nodePins: 256,
        bisectionWires: 1024 * backplanes,
        sharedWires: true,
      });
      // The report uses the forms for an even radix throughout, and adds two cycles for its concentrators.
      const { throughput, latency } = designFigures({
        bitsPerCycle,
        channelLoad: radix / 8,
        hops: (dimensions * radix) / 4,
        cyclesPerHop: 1,
        packetBits: 128,
      });
      return [throughput, latency + 2];
    });
    expect(ours).toEqual(near(published, 3));
  });

  test("table 6's quantities cost $186,713.60, not the $88,915.20 that it prints", () => {
    const bill = {
      chips: 512,
      boards: 128,
      backplanes: 11,
      connectorPins: 98_304 + 103_872,
      cables: [{ pins: 16_384, metres: 1 }],
    };
    expect(priceOf(bill, costSchema.parse({}))).toBeCloseTo(186_713.6, 2);
  });
});

test('a line of three routers, each on a backplane of its own, costs what counting gives', async () => {
  const base = {
    topology: mesh(3),
    packaging: { channelBits: 32, pitchMillimetres: 500 },
    cost: { chipsPerBoard: 1, boardsPerBackplane: 1 },
  };
  const pins = 4 * 32 * 2;
  expect(await metricOf({ base }, 'cost')).toEqual(
    near([3 * (200 + 400 + 800) + 4 * pins * 0.1 + 0.05 * pins * 4.5]),
  );
});

describe("Seo et al.'s delays in FO4", () => {
  test.for([
    [2, 2, 14, 11],
    [4, 4, 17, 14],
    [4, 2, 14, 14],
    [8, 4, 17, 16],
  ])(
    'table 3: %i VCs, %i to an allocator',
    ([vcs, vcsPerAllocator, vcAllocation, switchAllocation]) => {
      expect(stageDelays({ ports: 5, vcs, vcsPerAllocator, isAdaptive: false })).toEqual({
        vcAllocation,
        switchAllocation,
      });
    },
  );

  test('the four clocks at 8 VCs follow from the routing functions themselves', async () => {
    const study = {
      base: { topology: mesh(4, 4), router: { vcs: 8 }, packaging: { fo4Picoseconds: 10 } },
      vary: { routing: ['dor', 'romm', 'o1turn', 'duato'] },
    };
    const inputs = await inputsOf({ ...study, figure: { plot: 'metric', y: 'clock' } });
    expect(plotOf(inputs, 'clock')).toEqual([20, 20, 17, 24]);
    expect(plotOf(inputs, 'idleLatency', { latencyUnit: 'ns' })).toEqual(
      near(
        [20, 20, 17, 24].map((fo4) => 22.5 * fo4 * 0.01),
        6,
      ),
    );
  });
});

test("wire length follows the layout: folding keeps a torus's total, and a stack's z is vertical", async () => {
  const length = async (base) => (await metricOf({ base }, 'wireLength'))[0];
  const row = (3 + 3) * 2 * 2;
  expect(await length({ topology: torus(4, 4) })).toBe(8 * row);
  expect(await length({ topology: torus(4, 4), layout: { style: 'folded' } })).toBe(8 * row);
  for (const style of ['auto', 'grid'])
    expect(await length({ topology: mesh(2, 2, 2), layout: { style } })).toBeCloseTo(
      16 * 2 + 8 * 0.05,
    );
});

describe('energy', () => {
  const NONE = {
    buffer: 0,
    crossbar: 0,
    switchGrant: 0,
    vcGrant: 0,
    horizontalWire: 0,
    verticalWire: 0,
    routerLeakage: 0,
    bufferLeakage: 0,
  };
  /** One flow of 4-flit packets over two horizontal channels and a vertical one, at a packet in 20 cycles. */
  const studyWith = (energy) => ({
    base: {
      topology: mesh(3, 1, 2),
      traffic: { pattern: { kind: 'flows', flows: [[0, 5]] }, injection: 'periodic' },
      energy: { ...NONE, ...energy },
      packaging: { gigahertz: 2 },
      measure: { maxCycles: 8000 },
    },
    load: 0.2 / 6,
  });
  const bits = 4 * 128;

  test.for([
    [{ buffer: 1 }, 4 * bits],
    [{ crossbar: 1 }, (3 + 4 + 3 + 3) * bits],
    [{ switchGrant: 1, vcGrant: 10 }, 4 * (4 + 10)],
    [{ horizontalWire: 200, volts: 2 }, 4 * 0.2 * 2 * bits],
    // Wang et al.'s via takes 15 fJ a bit.
    [{ verticalWire: 600 }, 0.015 * bits],
    [{ routerLeakage: 1 }, 6 * 10],
    [{ bufferLeakage: 1 }, ((14 + 6) * 4 * 8 * 128 * 10) / 1000],
  ])('%j costs a packet what counting gives', async ([energy, picojoules]) => {
    const [ours] = await metricOf(studyWith(energy), 'energy');
    expect(ours / picojoules).toBeCloseTo(1, 2);
  });

  test('peak power is that of the busiest hundred cycles', async () => {
    const rows = [
      ...Array.from({ length: 10 }, (_, packet) => `${310 + 4 * packet},0,1,4`),
      '990,0,1,4',
    ].join('\n');
    const base = {
      topology: mesh(2),
      traffic: { pattern: { kind: 'trace', file: 'trace' } },
      energy: { ...NONE, buffer: 1 },
    };
    const inputs = await inputsOf(
      { base, figure: { plot: 'metric', y: 'power' } },
      { files: { trace: rows } },
    );
    expect(plotOf(inputs, 'peakPower')).toEqual(near([(10 * 2 * bits) / 100], 6));
    expect(plotOf(inputs, 'power')).toEqual(
      near([(11 * 2 * bits) / inputs.series[0].points[0].cycles]),
    );
  });
});

describe('holding packaging equal', () => {
  const studyOf = (packaging, more = {}) => ({
    base: { topology: mesh(4, 4), packaging, ...more },
    series: [
      {},
      { topology: 'torus' },
      { topology: { kind: 'flattened-butterfly', concentration: 1 } },
    ],
    figure: { plot: 'metric', y: 'idleLatency' },
  });
  const staticMetricsOf = async (...input) =>
    (await inputsOf(studyOf(...input))).series.map(({ staticMetrics }) => staticMetrics);

  test.for([
    // Bisections of 8, 16 and 32 channels, and degrees of 8, 8 and 12.
    [['bisection'], [128, 64, 32], [4, 8, 16]],
    [['pins'], [128, 128, 85], [4, 4, 7]],
    [
      ['pins', 'bisection'],
      [128, 64, 32],
      [4, 8, 16],
    ],
  ])('%j sets the widths, and packets keep their bits', async ([equal, widths, flits]) => {
    const staticMetrics = await staticMetricsOf({ equal });
    expect([
      staticMetrics.map(({ channelBits }) => channelBits),
      staticMetrics.map(({ meanPacketFlits }) => meanPacketFlits),
    ]).toEqual([widths, flits]);
    expect(staticMetrics.map(({ meanPacketBits }) => meanPacketBits)).toEqual([512, 512, 512]);
  });

  test('equal buffering never exceeds the budget', async () => {
    const staticMetrics = await staticMetricsOf({ equal: ['buffering'] });
    expect(staticMetrics.map(({ bufferFlits }) => bufferFlits)).toEqual([
      64 * 4 * 8,
      80 * 4 * 6,
      112 * 4 * 4,
    ]);
  });

  test('the fitted packets are the ones simulated, and the plot is in bits', async () => {
    const figure = await figureOf({
      ...studyOf({ equal: ['bisection'] }, { measure: { maxCycles: 40_000 } }),
      load: 0.002,
      loadUnit: 'packets',
      figure: { bound: false },
    });
    expect(figure.x.label).toContain('bits');
    expect(figure.panels[0].traces.map(({ data }) => data[0].x)).toEqual(
      near([1.024, 1.024, 1.024], 9),
    );
    const idle = [5 * 2.5 + 4 + 6, 5 * 2 + 8 + 6, 5 * 1.5 + 16 + 6];
    expect(heightsOf(figure).map((latency, series) => latency / idle[series])).toEqual(
      near([1, 1, 1], 0.8),
    );
  });

  test.for([
    [{ nodePins: 100 }, 'packaging.nodePins: This has no effect unless'],
    [{ equal: ['pins'], nodePins: 4 }, 'less than one wire'],
    [{ equal: ['buffering'], bufferBits: 10 }, 'gives each VC 0 flits'],
  ])('%j is refused', ([packaging, message]) =>
    expect(staticMetricsOf(packaging)).rejects.toThrow(message),
  );
});
