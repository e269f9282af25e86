import { expect, test } from 'vitest';
import { resolveDesign } from '../../../../shared/design/design';
import { mesh } from '../../../support/analysis';
import { experimentOf } from '../../../support/engine';

const designOf = (base) => resolveDesign(experimentOf({ topology: mesh(4, 4), ...base }));

test.for([
  [{ router: { switching: 'cut-through', subnetworks: 2, sharedFlits: 4, flitCycles: 2 } }, false],
  [{ router: { switching: 'store-and-forward' }, faults: { randomLinks: 1 } }, false],
  [{ traffic: { classes: [{ vcs: [0, 1], routing: 'west-first' }, { replyTo: 0 }] } }, false],
  [{ router: { switching: { kind: 'cut-through', nodeMemory: true } } }, true],
  [{ traffic: { classes: [{}, { switching: 'circuit' }] } }, true],
  [{ faults: { randomLinks: 1, atCycle: 10 } }, true],
  [{ router: { outputBufferFlits: 2 } }, true],
  [{ traffic: { pattern: 'multicast' } }, true],
])('%j needs the general router: %s', ([base, expected]) => {
  expect(designOf(base).needsGeneralRouter).toBe(expected);
});

// A 4×4 mesh has 48 channels and 16 terminals, so 64 input ports and as many output ports.
test.for([
  [{}, 64 * 4 * 8],
  [{ subnetworks: 2, bufferFlits: 1, sharedFlits: 28 }, 2 * 64 * (4 + 28)],
  [{ outputBufferFlits: 2, ejectionWidth: 2 }, 64 * 4 * 8 + (48 + 32) * 4 * 2],
  [{ switching: { kind: 'buffered-wormhole', flits: 64 } }, 64 * 4 * 64],
  [{ switching: 'deflection' }, 0],
  [{ recovery: 'disha-sequential' }, (64 * 4 + 16) * 8],
  [{ architecture: 'chaos', switching: 'cut-through', vcs: 1 }, (2 * 64 + 16 * 5) * 8],
])('%j has %i buffer slots', ([router, slots]) => {
  expect(designOf({ router }).bufferFlits).toBe(slots);
});
