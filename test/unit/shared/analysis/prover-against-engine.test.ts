import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prove } from '../../../../shared/analysis/deadlock/prover';
import { analysisSchema } from '../../../../shared/analysis/settings';
import { buildSubject } from '../../../../shared/analysis/subject';
import { scramble } from '../../../../shared/common/random';
import { replayBlocks } from '../../../../shared/engine/runs/replay';
import { simulate } from '../../../../shared/engine/simulate';
import { withRouting } from '../../../support/analysis';
import { check } from '../../../support/arbitraries';

const between = (min, max) => fc.integer({ min, max });

/** A ring with chords, so that there are cycles to block on. */
const graph = fc
  .record({
    routers: between(4, 8),
    chords: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 }),
  })
  .map(({ routers, chords }) => {
    const ring = Array.from({ length: routers }, (_, router) => [router, (router + 1) % routers]);
    const links = [...ring, ...chords.map((ends) => ends.map((end) => end % routers))]
      .filter(([from, to]) => from !== to)
      .map((ends) => ends.sort());
    return {
      kind: 'graph',
      links: [...new Map(links.map((ends) => [String(ends), ends])).values()],
    };
  });

/** Offers a random part of the minimal ports and classes, which depends on all that a hop may. */
function randomRelation({ salt, classes, density, drawsLots, needsEmptyVcs }) {
  return {
    vcClasses: classes,
    needsEmptyVcs,
    route(hop, candidates) {
      const lot = drawsLots ? hop.choose(2) : 0;
      const key = [hop.router, hop.destination, hop.vcClass, lot].reduce(
        (hash, part) => scramble(hash + part),
        salt,
      );
      const options = [];
      for (let port = 0; port < hop.network.portCount(hop.router); port++) {
        for (let vcClass = 0; hop.isMinimal(port) && vcClass < classes; vcClass++)
          options.push([port, vcClass]);
      }
      for (const [index, [port, vcClass]] of options.entries()) {
        if (index === (key >>> 0) % options.length || (scramble(key + index) >>> 0) % 4 < density)
          candidates.add(port, vcClass);
      }
    },
  };
}

const relation = fc.record({
  salt: fc.integer(),
  classes: between(1, 3),
  density: between(0, 3),
  drawsLots: fc.boolean(),
  needsEmptyVcs: fc.boolean(),
});

test('nothing proved free deadlocks, and every witness does', { timeout: 120_000 }, () => {
  const seen = { acyclic: 0, escaping: 0, deadlock: 0, unproven: 0, deadlockedByItself: 0 };
  check(
    fc.property(
      graph,
      relation,
      between(1, 2),
      between(1, 6),
      (topology, settings, bufferFlits, packetFlits) => {
        const base = {
          topology,
          router: { vcs: settings.classes, bufferFlits },
          traffic: { packetFlits },
          measure: { minCycles: 3000, maxCycles: 6000 },
        };
        const { experiment, environment } = withRouting(base, randomRelation(settings));
        const subject = buildSubject(experiment, analysisSchema.parse({}), environment);
        const { verdict, reason, witness } = prove(subject).deadlock;
        const statuses = [0.15, 0.3, 0.9].map(
          (load) => simulate({ ...experiment, load }, environment).status,
        );
        if (verdict === 'free') expect(statuses).not.toContain('deadlock');
        if (verdict === 'deadlock') expect(replayBlocks(subject.design, witness)).toBe(true);
        seen[verdict === 'free' ? (reason.includes('escape') ? 'escaping' : 'acyclic') : verdict]++;
        if (statuses.includes('deadlock')) seen.deadlockedByItself++;
      },
    ),
    400,
  );
  // The property says nothing unless both proofs occur, and these runs are harsh enough to deadlock.
  for (const outcome of ['acyclic', 'escaping', 'deadlock', 'deadlockedByItself'])
    expect(seen[outcome], outcome).toBeGreaterThan(10);
});
