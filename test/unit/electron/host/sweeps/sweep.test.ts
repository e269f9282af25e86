import { expect, test } from 'vitest';
import { Store } from '../../../../../electron/host/store/store';
import { runnerOn } from '../../../../../electron/host/sweeps/runner';
import { Sweep } from '../../../../../electron/host/sweeps/sweep';
import { examine } from '../../../../../shared/engine/runs/static-metrics';
import { simulate } from '../../../../../shared/engine/simulate';
import { open } from '../../../../support/engine';

/** Runs a study on one worker, and lists what that was asked for. */
async function sweep(study, store = new Store(':memory:')) {
  const asked = [];
  const ask = async (_, experiment, load) => {
    asked.push({ ...experiment, load });
    return simulate({ ...experiment, load });
  };
  const prepared = await Sweep.prepare(
    open(JSON.stringify(study)),
    () => '',
    store,
    async (own) => examine(own),
  );
  await prepared.run(runnerOn({ ask, workers: 1 }), new AbortController().signal, {}, {});
  return { asked, curves: prepared.curves.map((curve) => curve.view()) };
}

const brief = { topology: { kind: 'mesh', size: [3, 3] }, measure: { maxCycles: 1000 } };

test('every curve gets its light loads first, and then the longest points go first', async () => {
  const { asked } = await sweep({
    base: brief,
    vary: { seed: [1, 2] },
    load: [0.3, 0.1, 0.4, 0.2],
  });
  expect(asked.map(({ load }) => load)).toEqual([0.1, 0.1, 0.2, 0.2, 0.4, 0.4, 0.3, 0.3]);
});

test('only a search stops at the knee, unless the study says otherwise', async () => {
  const stops = async (load, stopAtKnee) => {
    const { asked } = await sweep({
      base: { ...brief, measure: { maxCycles: 200, stopAtKnee } },
      load,
    });
    return [...new Set(asked.map(({ measure }) => measure.stopAtKnee))];
  };
  expect([await stops('auto'), await stops('auto', false)]).toEqual([[true], [undefined]]);
  expect([await stops(0.1), await stops(0.1, true)]).toEqual([[undefined], [true]]);
});

test('a search brackets the limit that three flows on one channel have, and is then all in the store', async () => {
  const store = new Store(':memory:');
  const base = {
    topology: { kind: 'mesh', size: [4, 4] },
    traffic: { pattern: 'transpose', packetFlits: 2 },
    measure: { precision: 0.05 },
  };
  const [{ saturation }] = (await sweep({ base }, store)).curves;
  expect(saturation.carried).toBeLessThan(1 / 3);
  expect(saturation.failed).toBeGreaterThan(1 / 3);
  expect(saturation.failed / saturation.carried).toBeLessThanOrEqual(1.05);
  const again = await sweep({ base }, store);
  expect([again.asked, again.curves[0].saturation]).toEqual([[], saturation]);
});

test.for([
  [
    'failed links',
    {
      faults: {
        channels: [
          [4, 5],
          [5, 4],
          [4, 7],
          [7, 4],
        ],
      },
    },
  ],
  ['a source queue', { traffic: { sourceQueue: 1 } }],
  ['a closed loop', { traffic: { outstanding: 2 } }],
])('with %s, no more is carried than was delivered', async ([, more]) => {
  const base = { ...brief, measure: { precision: 0.1, maxCycles: 4000 }, ...more };
  const [{ points, saturation }] = (await sweep({ base })).curves;
  const steady = points.filter(({ status }) => status === 'ok');
  expect(steady.at(-1).acceptedLoad).toBeLessThan(0.9 * steady.at(-1).offeredLoad);
  expect(saturation.carried).toBeCloseTo(
    Math.max(...steady.map(({ acceptedLoad }) => acceptedLoad)),
    2,
  );
});
