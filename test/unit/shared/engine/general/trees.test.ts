import { expect, test } from 'vitest';
import { mesh } from '../../../../support/analysis';
import { drain, leftovers, playOn } from '../../../../support/general';

// Packets on one stored tree have the very same routes, and must still be told apart.
test('two packets that enter one VCTM tree together each get a VC of their own', () => {
  const base = {
    topology: mesh(3, 1),
    multicast: 'vctm',
    router: { injectionWidth: 2, vcAllocator: 'wavefront' },
  };
  const rows = [0, 100, 100].map((cycle) => [cycle, 0, '1|2', 2]);
  const { simulator, copies } = playOn(base, rows);
  simulator.runUntil(200);
  expect(drain(simulator, 1000)).toBeNull();
  expect(simulator.events()).toMatchObject({ treeMisses: 1, treeHits: 2, delivered: 3 });
  expect(copies).toHaveLength(6);
  expect(leftovers(simulator)).toEqual({});
});
