import { expect, test } from 'vitest';
import { toStudyText } from '../../../../shared/formats/open';
import { open } from '../../../support/engine';

const MESH = 'topology = mesh;\nrouting_function = dor;\n';
const read = (text, ...overrides) => open(text, { file: 'a.cfg', overrides });
const settingsOf = (text, ...overrides) => read(text, ...overrides).series[0].settings;

test("left-out keys take BookSim's defaults", () => {
  expect(settingsOf(MESH)).toMatchObject({
    topology: { size: [8, 8] },
    router: {
      vcs: 16,
      bufferFlits: 8,
      routingDelay: 1,
      creditDelay: 0,
      vcReuse: 'aggressive',
      switchAllocator: { kind: 'islip', iterations: 1 },
    },
    traffic: { pattern: { kind: 'uniform', includeSelf: true }, packetFlits: 1 },
    measure: { minWarmupCycles: 3000, minCycles: 3000, latencyLimit: 500 },
    load: 0.1,
  });
  expect(read(MESH).warnings).toEqual([]);
});

test('the injection rate is in packets unless the config says flits', () => {
  const text = `${MESH}packet_size = {{1,9}}; packet_size_rate = {{3,1}}; injection_rate = 0.02;`;
  expect([settingsOf(text).load, settingsOf(text, 'injection_rate_uses_flits=1').load]).toEqual([
    0.06, 0.02,
  ]);
  expect(settingsOf(text, 'load=auto').load).toBe('auto');
});

test('each class takes its item of a list, and a short list repeats', () => {
  const { traffic, load } = settingsOf(
    `${MESH}classes = 3; packet_size = {1,5}; injection_rate = 0.01; traffic = {uniform,bitrev}; priority = class; class_priority = {2,1,0};`,
  );
  expect(load).toBe(0.11);
  expect(
    traffic.classes.map(({ share, packetFlits, pattern, priority }) => [
      share,
      packetFlits,
      pattern.kind,
      priority,
    ]),
  ).toEqual([
    [0.01, 1, 'uniform', 2],
    [0.05, 5, 'bit-reverse', 1],
    [0.05, 5, 'bit-reverse', 0],
  ]);
});

test('the layout of the text does not matter, and the last value holds', () => {
  const loose =
    '[config]\r\n// a comment\r\ntopology=mesh\r\nk = 2; K = 4 // again\r\nrouting_function\r\n = dor ;\r\npacket_size = { { 1,\r\n 2 } }';
  expect(settingsOf(loose)).toEqual(settingsOf(`${MESH}k = 4; packet_size = {{1,2}};`));
});

test('max_size and loa warn where the ports are numbered differently', () => {
  const cmesh = 'topology = cmesh; k = 4; c = 4; xr = 2; yr = 2; routing_function = dor;';
  expect(read(cmesh, 'sw_allocator=max_size').warnings.join()).toContain('by their numbers');
  expect(read(cmesh, 'sw_allocator=loa').warnings.join()).toContain('by their numbers');
  expect(read(MESH, 'sw_allocator=max_size').warnings).toEqual([]);
});

test('no key is dropped without a word', () => {
  const { warnings } = read(
    `${MESH}flit_size = 40; alloc_iters = 4; max_samples = 20; sim_power = 1; packet_size = {1,5}; print_activity = 0;`,
    'mystery=1',
  );
  expect(warnings.join('\n')).toMatch(
    /packet_size has an item for each of 2.*\n.*: flit_size, mystery\.\n.*: max_samples\.\n.*: alloc_iters\.\n.*: sim_power\.$/,
  );
});

test('the converted study is the same experiment', () => {
  const text =
    'topology = cmesh; k = 4; c = 4; xr = 2; yr = 2; routing_function = dor; traffic = tornado; sw_allocator = pim(2);';
  expect(open(toStudyText(text, 'a.cfg', [], () => '').text).series[0].settings).toEqual(
    settingsOf(text),
  );
});

test.for([
  ['topology = hbmnet;', 'a.cfg:3: topology: "hbmnet" is not supported.'],
  [
    'routing_function = chaos;',
    'a.cfg:3: routing_function: "chaos" is not supported on topology mesh.',
  ],
  ['noq = 1;', 'a.cfg:3: noq: 1 is not supported, only 0.'],
  ['sim_type = trace;', 'a.cfg:3: sim_type: "trace" is not supported.'],
  ['vc_allocator = piggyback;', 'a.cfg:3: vc_allocator: "piggyback" is not supported.'],
  ['num_vcs = four;', 'a.cfg:3: num_vcs: It must be a number, not "four".'],
  ['num_vcs = 5000;', 'a.cfg:3: num_vcs: It must be at most 1024'],
  ['injection_rate = 0;', 'a.cfg:3: injection_rate: It must be above 0'],
  ['output_speedup = 2; output_buffer_size = 2;', 'a.cfg:3: output_buffer_size:'],
  ['k = 4 n = 2;', 'a.cfg:3: "k = 4 n = 2" is not of the form key = value;'],
  ['k = 1000; traffic = tornado;', 'a.cfg:1: topology: This makes 1000000 routers'],
])('%s is refused by name', ([line, message]) => expect(() => read(MESH + line)).toThrow(message));
