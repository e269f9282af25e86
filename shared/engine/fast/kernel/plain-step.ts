import { crossSwitch, dropFinished } from './crossbar';
import { append, endOf } from './list';
import { allocatePlainSwitch } from './plain-switch';
import { beginAllocating } from './routes';
import { allocateVcs } from './vc-allocator';
import { settleVcs } from './vc-grants';

/** All that follows routing in a step of the usual router. At a light load, a call for each stage would cost as much as the work. */
export function stepPlainRouters(
  arrivals: i32,
  waiting: i32,
  winners: i32,
  bidders: i32,
  senders: i32,
  scratch: i32,
  cycle: i32,
  step: i32,
  crossedAt: i32,
): void {
  beginAllocating(arrivals, waiting, 0);
  allocatePlainSwitch(bidders, senders);
  allocateVcs(waiting, scratch);
  settleVcs(waiting, winners);
  crossSwitch(senders, arrivals, scratch, cycle, step, crossedAt);
  dropFinished(bidders);
  append(bidders, winners, endOf(winners));
}
