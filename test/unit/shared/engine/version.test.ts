import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGINE_VERSION } from '../../../../shared/engine/contract/result';
import { router, safeNetwork } from '../../../support/arbitraries';
import { run } from '../../../support/engine';

// This does not say that the results are right, only that they are the ones that users have stored.
test('results change only together with ENGINE_VERSION', () => {
  const cases = fc.sample(fc.tuple(safeNetwork, router), { numRuns: 30, seed: 1 });
  const results = cases.map(([network, settings]) =>
    run({ ...network, router: settings, measure: { maxCycles: 600 } }, 0.15),
  );
  const digest = createHash('sha256').update(JSON.stringify(results)).digest('hex').slice(0, 16);
  expect({ ENGINE_VERSION, digest }).toMatchInlineSnapshot(`
    {
      "ENGINE_VERSION": 2,
      "digest": "b5637bc0f502327a",
    }
  `);
});
