import { InputError } from '../common/input-error';
import type { TrafficClass } from '../traffic/classes';
import type { Experiment } from './experiment';
import { policiesOf } from './mechanisms';
import type { Policy } from './switching';

/** A traffic class, with its way through the network. */
export interface ClassDesign extends TrafficClass {
  policy: Policy;
  /** The [first, last] VC that it may use, or null for all. */
  vcs: readonly [number, number] | null;
  /** Null if each packet takes one at random. */
  subnetwork: number | null;
  weight: number;
  regulator: { rate: number; burstFlits: number } | null;
  /** The class that answers it, or null. */
  replyClass: number | null;
}

export function resolveClasses(
  { router, traffic }: Pick<Experiment, 'router' | 'traffic'>,
  classes: readonly TrafficClass[],
): ClassDesign[] {
  const policies = policiesOf({ router, traffic });
  return classes.map((own, index) => {
    const { vcs, subnetwork, weight = 1, regulator } = traffic.classes?.[index] ?? {};
    const refuse = (key: string, reason: string): never => {
      throw new InputError(reason, { field: `traffic.classes.${index}.${key}` });
    };
    if (vcs && (typeof router.vcs !== 'number' || vcs[0] > vcs[1] || vcs[1] >= router.vcs))
      refuse('vcs', 'Give [first, last] among the VCs, which must be as many on every channel.');
    if (subnetwork !== undefined && subnetwork >= router.subnetworks)
      refuse('subnetwork', `It must be below router.subnetworks, which is ${router.subnetworks}.`);
    if (regulator && regulator[1] < own.longest)
      refuse('regulator', `σ must be at least a packet's ${own.longest} flits.`);
    const replyClass = classes.findIndex(({ replyTo }) => replyTo === index);
    return {
      ...own,
      policy: policies[index],
      vcs: vcs ?? null,
      subnetwork: router.subnetworks === 1 ? 0 : (subnetwork ?? null),
      weight,
      regulator: regulator ? { rate: regulator[0], burstFlits: regulator[1] } : null,
      replyClass: replyClass < 0 ? null : replyClass,
    };
  });
}

/** A class's VCs on a terminal's channel. It has them all where its own range does not fit. */
export function terminalVcsOf(
  { vcs }: ClassDesign,
  count: number,
): { first: number; count: number } {
  return vcs && vcs[1] < count
    ? { first: vcs[0], count: vcs[1] - vcs[0] + 1 }
    : { first: 0, count };
}
