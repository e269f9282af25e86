import { defineRouting, DimensionOrder } from '../api';

export default defineRouting({
  title: 'Direction order',
  description:
    'Goes +x, +y and so on, and then −x, −y and so on. On a torus, datelines divide the VCs in two.',
  create(network) {
    if (network.structure.kind !== 'lattice' || network.structure.rows === 'complete') {
      throw new Error('It needs a mesh or torus.');
    }
    // A tie is looked at again on each hop until its turn comes, so it must not be settled at random.
    const walk = new DimensionOrder(network, { ties: 'parity' });
    const singles = walk.ascending.map((dimension) => [dimension]);
    return {
      vcClasses: walk.ringClasses,
      route(hop, candidates) {
        for (const dimension of walk.ascending) {
          if (hop.offset(dimension) <= 0) continue;
          walk.step(hop, hop.destinationRouter, hop.vcClass, singles[dimension]);
          if (walk.port % 2 === 0) return candidates.add(walk.port, walk.ringClass);
        }
        walk.step(hop, hop.destinationRouter, hop.vcClass);
        candidates.add(walk.port, walk.ringClass);
      },
    };
  },
});
