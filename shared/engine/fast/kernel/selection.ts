// How much a head wants a free VC. The scores are those of selection/.
import {
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Owner,
  Root,
  Route,
  SelectionRule,
  VcAllocation,
} from '../layout';
import { inputVcId, outputVcId, read, word } from './memory';
import { scramble } from './random';
import { ownCredits } from './room';

/** Outweighs any priority that a routing function may give, and half of it makes any priority positive. */
const EMPTY_VC_BONUS = 1 << 22;
const COMPASS_PORTS = 4;

/** Above 0, and below twice EMPTY_VC_BONUS. */
export function priorityOf(route: i32, outputVc: i32): i32 {
  const priority =
    (EMPTY_VC_BONUS >> 1) + read(route, Route.Priority) * word(VcAllocation.RanksRoutes);
  if (word(VcAllocation.PrefersEmptyVcs) === 0) return priority;
  return priority + select(EMPTY_VC_BONUS, 0, ownCredits(outputVc) === word(Root.BufferFlits));
}

function endOfVcs(port: i32): i32 {
  return read(port, OutputPort.FirstVc) + read(port, OutputPort.VcCount) * OutputVc.Size;
}

export function portCredits(port: i32): i32 {
  const end = endOfVcs(port);
  let credits = 0;
  for (let vc = read(port, OutputPort.FirstVc); vc < end; vc += OutputVc.Size)
    credits += ownCredits(vc);
  return credits;
}

/** Those that a packet holds, or that wait for their credits to come back. */
export function busyVcs(port: i32): i32 {
  const end = endOfVcs(port);
  let busy = 0;
  for (let vc = read(port, OutputPort.FirstVc); vc < end; vc += OutputVc.Size)
    busy += i32(read(vc, OutputVc.Owner) !== Owner.Free);
  return busy;
}

function firstOutputOf(vc: i32): i32 {
  return (
    word(Root.OutputPorts) + read(read(vc, InputVc.Port), InputPort.FirstOutput) * OutputPort.Size
  );
}

function hasFreeVc(port: i32): bool {
  return busyVcs(port) < read(port, OutputPort.VcCount);
}

function lookAhead(route: i32): i32 {
  const score = read(route, Route.Score);
  if (score >= 0) return score;
  const next = firstOutputOf(read(read(route, Route.FirstVc), OutputVc.Target));
  const isOpen =
    hasFreeVc(next + (~score % COMPASS_PORTS) * OutputPort.Size) ||
    hasFreeVc(next + (~score / COMPASS_PORTS) * OutputPort.Size);
  return isOpen ? 3 : 1;
}

/** The part of a score that all of a route's VCs share. `position` counts the head's routes. */
export function scoreRoute(vc: i32, route: i32, position: i32): i32 {
  const rule = word(VcAllocation.Selection);
  const port = read(route, Route.Port);
  if (rule === SelectionRule.None) return 0;
  if (rule === SelectionRule.First) return -position;
  if (rule === SelectionRule.MostCredits) return portCredits(port);
  if (rule === SelectionRule.FewestBusyVcs) return -busyVcs(port);
  if (rule === SelectionRule.Scored) return read(route, Route.Score);
  if (rule === SelectionRule.LookAhead) return lookAhead(route);
  const attempt = scramble(word(VcAllocation.SelectionValue) ^ inputVcId(vc));
  return scramble(attempt ^ scramble((port - firstOutputOf(vc)) / OutputPort.Size + 1));
}

export function scoreVc(outputVc: i32, routeScore: i32): i64 {
  if (word(VcAllocation.Selection) !== SelectionRule.Random)
    return i64(ownCredits(outputVc)) * i64(word(VcAllocation.SelectionValue)) + i64(routeScore);
  const ofVc = scramble(routeScore ^ scramble(outputVcId(outputVc) + 1));
  return (i64(routeScore) << 20) + i64(ofVc >>> 12);
}
