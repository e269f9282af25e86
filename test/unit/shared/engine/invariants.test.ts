import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDeadlock } from '../../../../shared/engine/fast/deadlock';
import { heap } from '../../../../shared/engine/fast/heap';
import { Flit, InputVc, OutputVc, Owner, Packet } from '../../../../shared/engine/fast/layout';
import { assemble } from '../../../../shared/engine/simulate';
import { check, router, safeNetwork } from '../../../support/arbitraries';
import { experimentOf, run } from '../../../support/engine';

const traffic = {
  classes: [
    { packetFlits: [{ flits: 1 }, { flits: 11 }], priority: 1 },
    { packetFlits: 3, pattern: 'complement', injection: { kind: 'on-off', alpha: 0.2, beta: 0.1 } },
  ],
};

function everyOutputVc(fabric) {
  const ports =
    fabric.outputs.count + fabric.topology.terminals.length * fabric.settings.injectionWidth;
  const all = Array.from({ length: ports * fabric.vcStride }, (_, id) => fabric.outputVc(id));
  return all.filter((vc) => heap.words[vc + OutputVc.Target] !== 0);
}

/** For each VC: credits, and flits and credits on their way, and flits in the buffer. */
function slotsAccountedFor(fabric) {
  const memory = heap.words;
  const slots = new Map(everyOutputVc(fabric).map((vc) => [vc, memory[vc + OutputVc.Credits]]));
  const add = (vc, count) => slots.set(vc, slots.get(vc) + count);
  for (const vc of slots.keys()) {
    expect(memory[vc + OutputVc.Credits] >= 0).toBe(true);
    if (memory[vc + OutputVc.Target] > 0)
      add(vc, memory[memory[vc + OutputVc.Target] + InputVc.Count]);
  }
  fabric.creditsInFlight.inspectFrom(0, (_, start, end) =>
    memory.subarray(start, end).forEach((vc) => add(vc, 1)),
  );
  fabric.flitsInFlight.inspectFrom(0, (_, start, end) => {
    for (let pair = start; pair < end; pair += 2)
      add(memory[pair] < 0 ? -memory[pair] : memory[memory[pair] + InputVc.Upstream], 1);
  });
  return new Set(slots.values());
}

test('every flit arrives once, in order, where it should, and credits are conserved', () => {
  check(
    fc.property(
      safeNetwork,
      // Past eight flits, a buffer moves to a ring of another kind.
      fc
        .tuple(router, fc.constantFrom(0, 0, 4, 12))
        .map(([own, more]) => ({ ...own, bufferFlits: own.bufferFlits + more })),
      fc.double({ min: 0.05, max: 1, noNaN: true }),
      fc.nat(),
      (network, settings, load, seed) => {
        const { simulator, offer } = assemble(
          experimentOf({ ...network, router: settings, traffic, seed }),
          () => load,
        );
        const { fabric } = simulator;
        const created = [];
        const take = offer.feed.take.bind(offer.feed);
        offer.feed.take = (stream) => {
          const cycle = offer.feed.nextCycle[stream];
          take(stream);
          created.push([stream, cycle, offer.feed.destination, offer.feed.flits].join());
        };
        const delivered = [];
        const faults = [];
        const flitsSeen = new Map();
        const busyPorts = new Set();
        const onFlit = (flit, outputVc) => {
          const packet = flit & Flit.PacketMask;
          const field = (offset) => heap.words[packet + offset];
          const seen = (flitsSeen.get(packet) ?? 0) + 1;
          const toCome = field(Packet.Flits) - seen;
          const port = Math.floor(fabric.outputVcId(outputVc) / fabric.vcStride);
          const lane = port - fabric.outputs.ofTerminal[field(Packet.Destination)];
          if (lane < 0 || lane >= settings.ejectionWidth) faults.push('wrong terminal');
          if (
            (flit & Flit.Sequence) !== (2 * toCome) % 16 ||
            Boolean(flit & Flit.Tail) !== (toCome === 0)
          )
            faults.push('out of order');
          if (busyPorts.has(`${port} ${simulator.cycle}`)) faults.push('two flits on one channel');
          busyPorts.add(`${port} ${simulator.cycle}`);
          flitsSeen.set(packet, toCome === 0 ? 0 : seen);
          const stream = field(Packet.Source) * 2 + field(Packet.TrafficClass);
          if (toCome === 0)
            delivered.push(
              [stream, field(Packet.CreatedAt), field(Packet.Destination), seen].join(),
            );
        };

        fabric.observer = {
          onArrivals(start, end) {
            for (let pair = start; pair < end; pair += 2)
              if (heap.words[pair] < 0) onFlit(heap.words[pair + 1], -heap.words[pair]);
          },
        };

        for (const cycle of [17, 80, 150]) {
          simulator.runUntil(cycle);
          expect(slotsAccountedFor(fabric)).toEqual(new Set([settings.bufferFlits]));
          expect(findDeadlock(fabric)).toBeNull();
        }
        simulator.stopInjection();
        while (fabric.packets.inUse > 0 && simulator.cycle < 50_000)
          simulator.runUntil(simulator.cycle + 50);
        simulator.runUntil(simulator.cycle + 300);

        expect(faults).toEqual([]);
        expect(delivered.sort()).toEqual(created.sort());
        const finalStates = everyOutputVc(fabric).map((vc) =>
          [heap.words[vc + OutputVc.Credits], heap.words[vc + OutputVc.Owner]].join(),
        );
        expect(new Set(finalStates)).toEqual(new Set([[settings.bufferFlits, Owner.Free].join()]));
      },
    ),
    150,
  );
});

test('a result depends on the seed, and not on what ran before', () => {
  const base = {
    topology: { kind: 'torus', size: [4, 4] },
    routing: 'valiant',
    measure: { maxCycles: 2000 },
  };
  const first = run(base, 0.2);
  expect(run({ ...base, seed: 2 }, 0.2).latency.mean).not.toBe(first.latency.mean);
  expect(run(base, 0.2)).toEqual(first);
});

test('a run is not disturbed when the heap grows under it', () => {
  const experiment = experimentOf({ topology: { kind: 'mesh', size: [4, 4] }, routing: 'duato' });
  const totals = [false, true].map((grows) => {
    const { simulator, recorder } = assemble(experiment, () => 0.4);
    const before = heap.words;
    if (grows) {
      // The routing function is the last thing to run before the route stage makes room.
      const evaluate = simulator.relation.evaluate.bind(simulator.relation);
      simulator.relation.evaluate = () => {
        if (simulator.cycle === 100) simulator.fabric.arena.headroom = before.length;
        evaluate();
      };
    }
    simulator.runUntil(500);
    expect(heap.words !== before).toBe(grows);
    return [...recorder.delivered];
  });
  expect(totals[1]).toEqual(totals[0]);
});

test('a simulator refuses to run once another has the heap', () => {
  const experiment = experimentOf({ topology: { kind: 'mesh', size: [2] } });
  const { simulator } = assemble(experiment, () => 0.1);
  assemble(experiment, () => 0.1);
  expect(() => simulator.runUntil(1)).toThrow('taken over');
});
