import { cpSync, globSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Store } from '../../electron/host/store/store';
import { flitwork, runJson } from '../support/command';
import { folderWith } from '../support/folder';
import { connect } from '../support/host';

const EVERYTHING = { text: '', topology: '', routing: '', pattern: '', page: 0 };
const RELEASES = globSync('test/fixtures/released/*/results.db').map(dirname);

test('the first release is among the fixtures', () => {
  expect(RELEASES.map((release) => basename(release))).toContain('0.1.0');
});

describe.for(RELEASES)('%s', (release) => {
  const textOf = (name) => readFileSync(join(release, name), 'utf8');
  const { curves, draft, preferences } = JSON.parse(textOf('contents.json'));
  const points = curves.flatMap((curve) => curve.points);
  const study = {
    text: textOf('study.yaml'),
    files: Object.fromEntries(
      globSync('*.ts', { cwd: release }).map((name) => [`./${name}`, textOf(name)]),
    ),
  };

  /** Opening a store may migrate it, so each test has a copy. */
  function copy() {
    const at = folderWith();
    cpSync(release, at(), { recursive: true });
    return at;
  }

  /** A later version may add fields, but must keep every one that was there. */
  function expectCurves(path) {
    const store = new Store(path);
    onTestFinished(() => store.close());
    const listed = store.history.search(EVERYTHING).curves;
    for (const curve of curves) {
      const { id } = curve.listing;
      expect(listed.find((own) => own.id === id)).toMatchObject(curve.listing);
      expect(store.history.pointsOf(id)).toMatchObject(curve.points);
    }
  }

  test('the store has every curve and point, whole', () => {
    expect(points.some(({ events }) => events?.replications > 0)).toBe(true);
    expect(points.some(({ deadlock }) => deadlock !== null)).toBe(true);
    expectCurves(copy()('results.db'));
  });

  test("the app's history finds each curve, and gives its data and its study", async () => {
    const host = connect({}, copy()('results.db'));
    expect((await host.history(EVERYTHING)).total).toBe(curves.length);
    for (const { listing, data } of curves) {
      const { id, name: text, topology, routing, pattern } = listing;
      const found = await host.history({ text, topology, routing, pattern, page: 0 });
      expect(found.curves.map((curve) => curve.id)).toContain(id);
      expect(await host.curveData(id)).toEqual({ value: data });
      expect(await host.restoreCurve(id)).toMatchObject({ value: study });
    }
  });

  test('unsaved edits, trust and preferences come back', async () => {
    const path = copy()('results.db');
    const host = connect({}, path);
    expect(await host.home()).toMatchObject({
      recent: [{ origin: draft.origin, isEdited: true }],
      preferences,
    });
    const store = new Store(path);
    onTestFinished(() => store.close());
    expect(store.userState.recall(draft.origin)).toMatchObject(draft);
    expect(store.userState.trusts(draft.origin)).toBe(true);
  });

  test('the store merges into a new one, and takes a new one in', async () => {
    const at = copy();
    const merge = async (source, target) =>
      JSON.parse((await flitwork(['merge', at(source), '--db', at(target), '--json'])).stdout);
    await runJson('test/validation/booksim/anynet-tree.cfg', 'load=0.05', '--db', at('new.db'));
    expect((await merge('results.db', 'new.db')).stores).toMatchObject([
      { added: points.length, known: 0 },
    ]);
    expect((await merge('new.db', 'results.db')).stores).toMatchObject([
      { added: 1, known: points.length, differing: 0 },
    ]);
    for (const name of ['new.db', 'results.db']) expectCurves(at(name));
  });

  test('the study runs afresh, to the same results within their intervals', async () => {
    const fresh = (await runJson(copy()('study.yaml'))).points;
    expect(fresh).toHaveLength(points.length);
    for (const curve of curves) {
      const own = fresh.filter(({ series }) => curve.listing.name.startsWith(series));
      for (const { offeredLoad, status, latency } of curve.points) {
        const point = own.find((other) => other.offeredLoad === offeredLoad);
        expect(point.status).toBe(status);
        if (status !== 'ok') continue;
        // Another engine may draw other random numbers. This is about four standard errors.
        expect(Math.abs(point.latency.mean - latency.mean)).toBeLessThanOrEqual(
          2 * Math.hypot(point.latency.ci95, latency.ci95),
        );
      }
    }
  });

  test('running the study into its store keeps the points that were there', async () => {
    const at = copy();
    await runJson(at('study.yaml'), '--db', at('results.db'));
    expectCurves(at('results.db'));
  });

  test.for(['figure.svg', 'figure.pdf'])('%s gives back its study', async (name) => {
    // Alone in a folder, it cannot be using the files that it was made from.
    const path = folderWith({ [name]: readFileSync(join(release, name)) })(name);
    expect(await connect().open(path)).toMatchObject({ value: study });
    const show = async (file) => JSON.parse((await flitwork(['show', file, '--json'])).stdout);
    const { series } = await show(path);
    expect(series).toHaveLength(curves.length);
    expect(series).toEqual((await show(join(release, 'study.yaml'))).series);
  });
});
