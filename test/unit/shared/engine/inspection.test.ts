import { expect, test } from 'vitest';
import { sum } from '../../../../shared/common/numbers';
import { Inspector } from '../../../../shared/engine/inspection/inspector';
import { WireKind } from '../../../../shared/engine/contract/viewer';
import { mesh, torus } from '../../../support/analysis';
import { experimentOf, play } from '../../../support/engine';

const inspectorOf = (base, load, stopInjectionAt = null, files = {}) =>
  new Inspector(experimentOf(base, files), { load, stopInjectionAt });

function film(inspector, count, router = null) {
  const frames = [];
  while (frames.length < count) frames.push(...inspector.frames(frames.length, router, {}));
  return frames.slice(0, count);
}

const held = ({ flits, buffers }) => flits.length + sum(buffers.map((buffer) => buffer[3]));
const BUSY = {
  topology: { ...mesh(3, 3), channelLatency: 2 },
  routing: 'duato',
  traffic: { packetFlits: 3 },
};

test('any cycle looks the same, whether it is played to, jumped to or gone back to', () => {
  const played = film(inspectorOf(BUSY, 0.5), 300, 4);
  const inspector = inspectorOf(BUSY, 0.5);
  for (const cycle of [250, 70, 71, 0])
    expect(inspector.frames(cycle, 4, {})[0]).toEqual(played[cycle]);
});

test('once injection stops, every flit on the screen is delivered and the network drains', () => {
  const frames = film(inspectorOf({ ...BUSY, traffic: { packetFlits: 1 } }, 0.6, 100), 300);
  const totals = frames.slice(99).map((frame) => held(frame) + frame.deliveredFlits);
  expect(held(frames[99])).toBeGreaterThan(30);
  // A source may be waiting with one packet that it has begun.
  expect(totals.at(-1) - totals[0]).toBeLessThanOrEqual(9);
  expect(new Set(totals.slice(40))).toEqual(new Set([frames.at(-1).deliveredFlits]));
  expect(frames.at(-1)).toMatchObject({ packets: 0, flits: [], buffers: [] });
});

test.for([
  {},
  { speculative: true },
  { vcAllocationDelay: 0, routingDelay: 0 },
  { internalSpeedup: 2 },
])("with %j, a router's grants account for the flits that leave it", (router) => {
  const frames = film(inspectorOf({ ...BUSY, router }, 0.5, 200), 600, 4);
  const grants = frames.flatMap((frame) => frame.router.grants);
  const count = (resource, id) =>
    grants.filter((grant) => grant.resource === resource && grant.packet.id === id).length;
  const packets = new Set(grants.map(({ packet }) => packet.id));
  expect(packets.size).toBeGreaterThan(50);
  for (const id of packets) expect([count('VC', id), count('switch', id)]).toEqual([1, 3]);
  const { outputs, inputs, bufferFlits } = frames.at(-1).router;
  expect(outputs.flatMap(({ vcs }) => vcs)).toEqual(
    Array(5 * inputs[0].vcs.length).fill({ credits: bufferFlits, state: 'free' }),
  );
});

test("a lone packet's trace is the pipeline's timetable", () => {
  const base = { topology: { ...mesh(4, 1), channelLatency: 3 }, router: { bufferFlits: 16 } };
  const traffic = { pattern: { kind: 'trace', file: 'trace' } };
  const inspector = inspectorOf({ ...base, traffic }, 2 / 4 / 11, null, { trace: '10,0,3,2' });
  const [[, , id]] = film(inspector, 30).find(({ flits }) => flits.length > 0).flits;
  const { createdAt, visits, deliveries } = inspector.trace(id, {});
  expect([createdAt, visits.map(({ router }) => router)]).toEqual([10, [0, 1, 2, 3]]);
  expect(deliveries[1] - createdAt).toBe(play(base, [[10, 0, 3, 2]], 4).latency.mean);
  const { routingDelay, vcAllocationDelay, switchAllocationDelay, traversalDelay } =
    experimentOf(base).router;
  const hop = routingDelay + vcAllocationDelay + switchAllocationDelay + traversalDelay + 3;
  expect(visits.map(({ arrivals }) => arrivals[0] - visits[0].arrivals[0])).toEqual([
    0,
    hop,
    2 * hop,
    3 * hop,
  ]);
});

test('a traced packet is on a wire in just the frames that its trace says', () => {
  const inspector = inspectorOf(BUSY, 0.6);
  const frames = film(inspector, 400);
  for (const [, , id] of frames[150].flits.slice(0, 12)) {
    const { visits } = inspector.trace(id, {});
    for (const { cycle, flits } of frames) {
      const expected = visits
        .slice(1)
        .flatMap(({ arrivals, wire }, hop) =>
          arrivals
            .filter((arrival, flit) => visits[hop].departures[flit] <= cycle && cycle < arrival)
            .map((arrival) => [wire[1], arrival - cycle]),
        );
      const seen = flits
        .filter(([kind, , packet]) => kind === WireKind.Channel && packet === id)
        .map(([, channel, , left]) => [channel, left]);
      expect(seen.sort()).toEqual(expected.sort());
    }
  }
});

test('the search finds the first cycle of a deadlock, and none where there is none', () => {
  const base = { topology: torus(8, 2), router: { vcs: 1, bufferFlits: 2 } };
  const { cycle } = inspectorOf(base, 0.3).findDeadlock({});
  const frames = film(inspectorOf(base, 0.3), cycle + 1);
  expect(frames.findIndex(({ deadlock }) => deadlock)).toBe(cycle);
  // The ring's eight channels. A terminal's buffer is in the cycle where its packet holds one.
  expect(frames[cycle].deadlock.cycle.filter(({ channel }) => channel !== null)).toHaveLength(8);
  expect(inspectorOf({ ...base, router: { vcs: 2 } }, 0.3).findDeadlock({}).cycle).toBeNull();
});

test('a load that the sources cannot create is refused', () => {
  expect(() => inspectorOf(BUSY, 3.5).frames(0, null, {})).toThrow('a load of 3 at most');
});
