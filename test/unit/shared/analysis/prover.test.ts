import { describe, expect, test } from 'vitest';
import { analysisSchema } from '../../../../shared/analysis/settings';
import { buildSubject } from '../../../../shared/analysis/subject';
import { replayBlocks } from '../../../../shared/engine/runs/replay';
import { EAST, WEST, X, Y } from '../../../../shared/routing/api';
import { mesh, proofOf, proofOfRouting, torus } from '../../../support/analysis';
import { experimentOf } from '../../../support/engine';

const verdictOf = (topology, routing, router = {}, settings = {}) =>
  proofOf({ topology, routing, router }, settings).deadlock.verdict;

describe('a flawed published variant is rejected, and its sound version proved', () => {
  test.for([
    ['two-power-n on a torus', torus(6, 6), 4, { kind: 'two-power-n' }, { variant: 'acyclic' }, {}],
    [
      "DyXYZ's table 2, chosen at each hop",
      mesh(4, 4, 4),
      4,
      { kind: 'dyxyz' },
      { assignment: 'table' },
      { assignment: 'table-per-hop' },
    ],
    [
      "DyXYZ's table 2 as printed",
      mesh(4, 4, 4),
      4,
      { kind: 'dyxyz' },
      {},
      { assignment: 'table-misprint' },
    ],
    ["Daniel's program", mesh(5, 5), 3, { kind: 'diagonal-adaptive' }, {}, { escape: 'printed' }],
    [
      'randomised RPM without loop removal',
      mesh(4, 4, 4),
      3,
      { kind: 'rpm', randomised: true },
      {},
      { loopRemoval: false },
    ],
    [
      'the fourth turn pairing',
      mesh(5, 5),
      1,
      { kind: 'turn-model' },
      {},
      { clockwise: 'west-north' },
    ],
  ])('%s', ([, topology, vcs, routing, sound, flawed]) => {
    expect(verdictOf(topology, { ...routing, ...sound }, { vcs })).toBe('free');
    expect(verdictOf(topology, { ...routing, ...flawed }, { vcs })).toBe('deadlock');
  });
});

test('twelve of the sixteen turn pairings are free', () => {
  const verdicts = ['north-east', 'east-south', 'south-west', 'west-north'].flatMap((clockwise) =>
    ['north-west', 'west-south', 'south-east', 'east-north'].map((anticlockwise) =>
      verdictOf(mesh(4, 4), { kind: 'turn-model', clockwise, anticlockwise }, { vcs: 1 }),
    ),
  );
  expect(verdicts.filter((verdict) => verdict === 'free')).toHaveLength(12);
});

test('RPM along z alone is free without loop removal', () => {
  expect(verdictOf(mesh(4, 4, 4), { kind: 'rpm', loopRemoval: false })).toBe('free');
});

test('a ring without a dateline deadlocks all the way round', () => {
  const { deadlock } = proofOf({
    topology: torus(5),
    routing: { kind: 'dor', datelines: 'none' },
    router: { vcs: 1 },
  });
  expect(deadlock.verdict).toBe('deadlock');
  expect(deadlock.witness).toHaveLength(5);
  expect(deadlock.cycle.map(({ to }) => to)).toEqual(
    deadlock.cycle.map((_, step) => deadlock.cycle[(step + 1) % 5].from),
  );
});

test('a witness short of any one packet does not block', () => {
  const base = { topology: mesh(3, 3), routing: 'minimal-adaptive', router: { vcs: 2 } };
  const subject = buildSubject(experimentOf(base), analysisSchema.parse({}));
  const { witness } = proofOf(base).deadlock;
  expect(witness).toHaveLength(8);
  expect(replayBlocks(subject.design, witness)).toBe(true);
  const reuse = buildSubject(
    experimentOf({ ...base, router: { vcs: 2, vcReuse: 'conservative' } }),
    subject.settings,
  );
  for (const index of witness.keys())
    expect(replayBlocks(reuse.design, witness.toSpliced(index, 1))).toBe(false);
});

test("Duato's method needs empty VCs", () => {
  expect(verdictOf(torus(4, 4), 'duato')).toBe('free');
  expect(verdictOf(mesh(4, 4), 'duato', { vcReuse: 'aggressive' })).toBe('deadlock');
});

test('indirect dependencies count under wormhole switching alone', () => {
  expect(verdictOf(torus(6, 6), 'cypher-gravano', { vcs: 3 })).toBe('unproven');
  expect(verdictOf(torus(6, 6), 'cypher-gravano', { vcs: 3, switching: 'cut-through' })).toBe(
    'free',
  );
});

test('packet switching refuses a buffer that cannot hold a packet', () => {
  expect(() =>
    verdictOf(mesh(3, 3), 'dor', { switching: 'store-and-forward', bufferFlits: 2 }),
  ).toThrow('router.bufferFlits');
});

test("a workload's pairs may be free where all pairs are not", () => {
  const base = {
    topology: mesh(4, 4),
    routing: 'minimal-adaptive',
    traffic: {
      pattern: {
        kind: 'flows',
        flows: [
          [0, 15],
          [1, 10],
        ],
      },
    },
  };
  expect(proofOf(base).deadlock.verdict).toBe('deadlock');
  expect(proofOf(base, { pairs: 'workload' }).deadlock.verdict).toBe('free');
});

test('replies need VCs of their own', () => {
  const route = (classOf) => ({
    vcClasses: 2,
    route: (hop, candidates) => candidates.add(hop.portToward(X), classOf(hop)),
  });
  const base = { topology: mesh(3), router: { vcs: 2 } };
  const shared = proofOfRouting(
    base,
    route(() => 0),
    { replies: true },
  ).deadlock;
  expect(shared.verdict).toBe('unproven');
  expect(shared.cycle.some((step) => 'terminal' in step)).toBe(true);
  expect(
    proofOfRouting(
      base,
      route(({ trafficClass }) => trafficClass),
      { replies: true },
    ).deadlock.verdict,
  ).toBe('free');
});

describe('delivery', () => {
  test('a failed channel strands the pairs whose only path crosses it', () => {
    const { routing, deadlock } = proofOf({
      topology: mesh(4, 4),
      routing: 'dor',
      faults: { channels: [[1, 2]] },
    });
    // Two sources to its west in the row, and two columns of four to its east.
    expect(routing.undeliveredPairs).toBe(16);
    expect(routing.undelivered).toMatchObject({ how: 'stranded', path: [0, 1] });
    expect(deadlock.verdict).toBe('unproven');
  });

  test('a fault that does not exist is refused', () => {
    expect(() => proofOf({ topology: mesh(4, 4), faults: { channels: [[0, 5]] } })).toThrow(
      'faults.channels',
    );
  });

  test('a loop is shown', () => {
    const { routing } = proofOfRouting(
      { topology: mesh(4) },
      { route: (hop, candidates) => candidates.add(hop.router === 0 ? EAST : WEST) },
    );
    expect(routing).toMatchObject({
      deliversEveryPair: false,
      canLivelock: true,
      undelivered: { how: 'loops', destination: 2, path: [0, 1, 0, 1] },
    });
  });

  test('a throw is reported with its pair', () => {
    const { routing } = proofOfRouting(
      { topology: mesh(3, 3) },
      { route: (hop, candidates) => candidates.add(hop.portToward(Y)) },
    );
    expect(routing.undelivered.how).toBe('stranded');
    expect(routing.undelivered.fault.file).toBe('mine.ts');
  });
});

test.for([
  ['dor', true, 'deterministic', 1],
  ['o1turn', true, 'oblivious', 2],
  [{ kind: 'o1turn', balance: 'counter' }, true, 'source-adaptive', 2],
  ['valiant', false, 'oblivious', 2],
  ['west-first', true, 'partially-adaptive', 1],
  ['double-y', true, 'fully-adaptive', 2],
])('%j is classified', ([routing, isMinimal, adaptivity, vcsNeeded]) => {
  expect(proofOf({ topology: mesh(4, 4), routing }).routing).toMatchObject({
    isMinimal,
    adaptivity,
    vcsNeeded,
    canLivelock: false,
  });
});
