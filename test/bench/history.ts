// Times of the history's queries on a store of 100,000 points.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sha256 } from '../../electron/host/store/fingerprint';
import { Store } from '../../electron/host/store/store';
import { mesh } from '../support/analysis';
import { run } from '../support/engine';

const POINTS = 100_000;
const FILTERS = {
  everything: {},
  'two words': { text: 'torus 77' },
  'a word that is nowhere': { text: 'nowhere' },
  'two filters': { topology: 'torus', pattern: 'transpose' },
  'a late page': { page: 70 },
};
const result = run({ topology: mesh(4, 4), measure: { maxCycles: 3000 } }, 0.2);

for (const pointsPerCurve of [13, 1]) {
  const folder = mkdtempSync(join(tmpdir(), 'flitwork-'));
  const store = new Store(join(folder, 'results.db'));
  // One transaction only fills the store sooner.
  store.database.transaction(() => {
    for (let point = 0; point < POINTS; point++) {
      const curve = Math.floor(point / pointsPerCurve);
      const [topology, pattern] = [
        ['mesh', 'torus', 'ring'][curve % 3],
        ['uniform', 'transpose'][curve % 2],
      ];
      store.add({ hash: sha256(`${curve}`), settings: '{}', files: [] }, point, result, {
        name: `Series ${curve}`,
        studyTitle: `Study ${curve >> 4}`,
        topology,
        pattern,
        routing: 'dor',
        summary: `8×8 ${topology}, dor, ${pattern}, 4 VCs, seed ${curve}`,
        scales: { flits: 1 },
        study: { hash: `${curve >> 4}`, provenance: '{}' },
      });
    }
  })();
  const actions = [
    ...Object.entries(FILTERS).map(([name, filter]) => [
      name,
      () =>
        store.history.search({
          text: '',
          topology: '',
          routing: '',
          pattern: '',
          page: 0,
          ...filter,
        }),
    ]),
    ['deleting a curve', (round) => store.history.remove(sha256(`${round}`))],
  ];
  for (const [name, action] of actions) {
    const times = [0, 1, 2, 3, 4].map((round) => {
      const start = performance.now();
      action(round);
      return performance.now() - start;
    });
    console.log(
      `${POINTS} points, ${pointsPerCurve} to a curve, ${name}: slowest of 5 ${Math.max(...times).toFixed(0)} ms`,
    );
  }
  store.close();
  rmSync(folder, { recursive: true });
}
