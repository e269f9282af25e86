import { NEVER } from '../../../common/limits';
import { Alarm, ALARM_SLOTS, BATCH_ENTRIES, Root, Sending } from '../layout';
import { serveChannel } from './injection';
import { endOf, setEnd } from './list';
import { read, setWord, word, write } from './memory';
import { prefetchTerminals } from './prefetch';

function slotFor(cycle: i32): i32 {
  return word(Sending.AlarmSlots) + (cycle & (ALARM_SLOTS - 1));
}

function setAlarm(alarm: i32, cycle: i32): void {
  write(alarm, Alarm.Cycle, cycle);
  write(alarm, Alarm.Next, word(slotFor(cycle)));
  setWord(slotFor(cycle), alarm);
}

/** Writes the terminals that are due from `start` on. One whose time is over a turn away stays put. */
function ring(cycle: i32, start: i32): i32 {
  let end = start;
  let alarm = word(slotFor(cycle));
  setWord(slotFor(cycle), 0);
  while (alarm !== 0) {
    const following = read(alarm, Alarm.Next);
    if (read(alarm, Alarm.Cycle) === cycle)
      setWord(end++, (alarm - word(Sending.Alarms)) / Alarm.Size);
    else setAlarm(alarm, read(alarm, Alarm.Cycle));
    alarm = following;
  }
  return end;
}

/** Puts the terminals from `start` to `end` in order, so that their records are read in order too. */
function sort(start: i32, end: i32): void {
  const marks = word(Sending.Marks);
  for (let entry = start; entry < end; entry++) {
    const terminal = word(entry);
    write(marks, terminal >> 5, read(marks, terminal >> 5) | (1 << terminal));
  }
  for (let group = 0, next = start; next < end; group++) {
    for (let bits = read(marks, group); bits !== 0; bits &= bits - 1)
      setWord(next++, (group << 5) + ctz(bits));
    write(marks, group, 0);
  }
}

/** Lets the `awake` terminals send. One that has nothing to send sleeps until its next packet. */
export function stepSources(awake: i32, cycle: i32): void {
  const width = word(Sending.Width);
  const classCount = word(Sending.ClassCount);
  const end = ring(cycle, endOf(awake));
  const isLarge = word(Root.IsLarge) !== 0;
  if (isLarge) sort(awake, end);
  let prefetchedEnd = select(awake, end, isLarge);
  let kept = awake;
  for (let entry = awake; entry < end; entry++) {
    if (entry === prefetchedEnd) {
      prefetchedEnd = min(end, entry + BATCH_ENTRIES);
      prefetchTerminals(entry, prefetchedEnd);
    }
    const terminal = word(entry);
    let unfinished = 0;
    for (let lane = 0; lane < width; lane++)
      unfinished += serveChannel(terminal, terminal * width + lane, cycle);
    let nextWork = select(cycle, NEVER, unfinished > 0);
    for (let stream = terminal * classCount; stream < (terminal + 1) * classCount; stream++)
      nextWork = min(nextWork, read(word(Sending.DueTimes), stream));
    if (nextWork <= cycle + 1) setWord(kept++, terminal);
    else if (nextWork !== NEVER) setAlarm(word(Sending.Alarms) + terminal * Alarm.Size, nextWork);
  }
  setEnd(awake, kept);
}
