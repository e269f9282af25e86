import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { PlainRowScanner } from '../../../../shared/common/files/plain-rows';
import { SAMPLE_ROWS } from '../../../../shared/common/files/table';
import { NEVER } from '../../../../shared/common/limits';
import { range } from '../../../../shared/common/numbers';
import { Random } from '../../../../shared/common/random';
import { Distribution } from '../../../../shared/traffic/distribution';
import { parseNoximTable } from '../../../../shared/traffic/files/noxim';
import { packetsOf, TraceFileReader } from '../../../../shared/traffic/files/tables';
import { NoximPlayer } from '../../../../shared/traffic/noxim-player';
import { record } from '../../../../shared/traffic/recording';
import { RecordingFeed } from '../../../../shared/traffic/recording-feed';
import { check } from '../../../support/arbitraries';

/** Each row after the sample, or its error, with the reader going on after one. */
function readPastSample(pieces) {
  const reader = new TraceFileReader(pieces, 't.csv', 16);
  const outcomes = [];
  for (;;) {
    try {
      if (!reader.next()) return outcomes.slice(SAMPLE_ROWS);
      const { cycle, source, destination, destinations, flits } = reader;
      outcomes.push([cycle, source, destination, destinations, flits]);
    } catch (error) {
      outcomes.push(error.problem);
    }
  }
}

const ODD_CELLS = [
  ...['', ' ', '16', '0', '007', ' 3', '3 ', '"3"', '" 3"', '"3" ', ' "3"', '"3', '3"', '3 4'],
  ...['3.0', '1.000', '3,0', '1e1', '+3', '-1', '2|3', '2|2', '#', '%3', '//', '#N/A', '\t3'],
  ...['note', 'a b', 'a\u00a0b', '\u00a03', '\u00a0#', 'é', '"a,b"', 'a;b', '9'.repeat(20)],
];
const HEADERS = [
  ['cycle', 'source', 'destination', 'flits'],
  ['dst', 'src', 'time'],
  ['notes', 'time', 'src', 'dst', 'size'],
  ['time', 'remark', 'src', 'dst', 'comment'],
];

test('the quick reading of plain rows gives what the general one does, errors included', () => {
  const plain = fc.integer({ min: 1, max: 15 }).map(String);
  const cell = fc.oneof({ arbitrary: plain, weight: 5 }, fc.constantFrom(...ODD_CELLS));
  const row = fc.record({
    cells: fc.array(cell, { minLength: 6, maxLength: 6 }),
    extra: fc.constantFrom(0, 0, 0, 0, 0, -1, 1, -9),
    ending: fc.constantFrom('\n', '\n', '\r\n', '\r'),
    endsPiece: fc.constantFrom(false, false, false, true),
  });
  const table = fc.tuple(
    fc.constantFrom(...HEADERS),
    fc.constantFrom(',', ', ', ';', '\t', ' ', '  '),
    fc.array(row, { minLength: 150, maxLength: 150 }),
  );
  let scanned = 0;
  const { scan } = PlainRowScanner.prototype;
  const spy = vi.spyOn(PlainRowScanner.prototype, 'scan');
  check(
    fc.property(table, ([header, delimiter, rows]) => {
      const sample = `${header.map(() => 1).join(delimiter)}\n`.repeat(SAMPLE_ROWS);
      const pieces = [`${header.join(delimiter)}\n${sample}`];
      for (const { cells, extra, ending, endsPiece } of rows) {
        pieces[pieces.length - 1] += cells.slice(0, header.length + extra).join(delimiter) + ending;
        if (endsPiece) pieces.push('');
      }
      pieces[pieces.length - 1] += header.map(() => 2).join(delimiter);
      spy.mockImplementation(() => false);
      const expected = readPastSample(pieces);
      spy.mockImplementation(function () {
        return scan.call(this) && ++scanned > 0;
      });
      expect(readPastSample(pieces)).toEqual(expected);
    }),
    60,
  );
  spy.mockRestore();
  expect(scanned).toBeGreaterThan(60 * 20);
});

test('each stream gets its own rows in order, however the sources take turns', () => {
  const random = new Random(1, 1);
  // Terminal 3 is silent for longer than the feed reads ahead.
  const rows = range(12_000).map((row) => ({
    cycle: row >> 1,
    source: row % 6000 === 5999 ? 3 : random.below(3),
    targets: row % 7 === 0 ? [2, row % 2] : [random.below(4)],
    flits: 1 + random.below(9),
  }));
  const text = rows
    .map((row) => [row.cycle, row.source, row.targets.join('|'), row.flits])
    .join('\n');
  const recording = record(() => new TraceFileReader([text], 't', 4), new Distribution([1]), 4);
  const feed = new RecordingFeed([recording, recording], 2);
  const played = range(8).map(() => []);
  while (feed.nextCycle.some((cycle) => cycle < NEVER)) {
    const stream = Math.min(random.below(8), random.below(8));
    const cycle = feed.nextCycle[stream] / 2;
    if (cycle === NEVER / 2) continue;
    feed.take(stream);
    const targets = feed.destinations ?? [feed.destination];
    played[stream].push({ cycle, source: stream >> 1, targets, flits: feed.flits });
  }
  expect(played).toEqual(
    range(8).map((stream) => rows.filter((row) => row.source === stream >> 1)),
  );
});

test('a long trace is surveyed once, but again for other sizes or terminals', () => {
  const open = Object.assign(
    vi.fn(() => new TraceFileReader(['0,1,2'], 't', 4)),
    { hash: 'a' },
  );
  const surveyed = (size, terminals) => {
    const { flits, counts } = record(open, new Distribution([size]), terminals);
    return [flits, counts.length, open.mock.calls.length];
  };
  expect([surveyed(3, 4), surveyed(3, 4), surveyed(5, 4), surveyed(5, 8)]).toEqual([
    [3, 4, 1],
    [3, 4, 1],
    [5, 4, 2],
    [5, 8, 3],
  ]);
});

/** Each row's expected packets in each cycle, from the two states of its source. */
function expectedPackets(rows, firstCycle, cycles) {
  let hasJustSent = 0;
  return range(cycles).map((cycle) => {
    const sharesBy = (key) => {
      let room = 1;
      return rows.map((row) => {
        const phase = (firstCycle + cycle) % row.period;
        const share = phase > row.on && phase < row.off ? Math.min(room, row[key]) : 0;
        room -= share;
        return share;
      });
    };
    const [usual, repeated] = [sharesBy('rate'), sharesBy('repeatRate')];
    const shares = usual.map((own, row) => (1 - hasJustSent) * own + hasJustSent * repeated[row]);
    hasJustSent = shares.reduce((total, share) => total + share);
    return shares;
  });
}

test.for([
  ['steady rows', '0 0 0.1 0.5\n0 1 0.3 0'],
  ['rates that add up to more than one', '0 0 0.7 0.2 3 9 12\n0 1 0.6 0.9\n0 2 0.5 0.5 0 4 5'],
  ['rare rows with short periods', '0 0 0.1 0.6 0 2 3\n0 1 0.05 0.1 2 6 7\n0 2 0.3 0.2 10 25'],
])('a Noxim table with %s has the right chance of each packet in each cycle', ([, text]) => {
  const [firstCycle, cycles, seeds] = [2, 30, 8000];
  const table = parseNoximTable(text, 't', 3, 0);
  const counts = range(cycles).map(() => table.map(() => 0));
  for (let seed = 0; seed < seeds; seed++) {
    for (const packet of packetsOf(new NoximPlayer(table, { firstCycle, cycles, seed })))
      counts[packet.cycle][packet.destination]++;
  }
  for (const [cycle, shares] of expectedPackets(table, firstCycle, cycles).entries()) {
    for (const [row, share] of shares.entries()) {
      const deviation = Math.sqrt(seeds * share * (1 - share));
      expect(Math.abs(counts[cycle][row] - seeds * share)).toBeLessThanOrEqual(
        4 * deviation + 1e-6,
      );
    }
  }
});

test('a long Noxim table over the longest run gives its few packets in order of time', () => {
  const rows = range(5000).map((row) => `${row % 16} 0 1 1 ${row * 40_000} ${row * 40_000 + 2}`);
  const table = parseNoximTable(rows.toReversed().join('\n'), 't', 16, 0);
  const packets = packetsOf(new NoximPlayer(table, { firstCycle: 0, cycles: 2e8, seed: 0 }));
  expect(Array.from(packets, ({ cycle }) => cycle)).toEqual(rows.map((_, row) => row * 40_000 + 1));
});
