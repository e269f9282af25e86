import { sum } from '../../../common/numbers';
import type { Choice } from '../../../common/settings';
import type { Leg, Link } from '../core/network';

export const enum Standing {
  Barred = -1,
  Spare,
  Entitled,
}

/** Shares each channel's cycles among the traffic classes. */
export interface Service {
  standingOf(leg: Leg, link: Link, cycle: number): Standing;
  onSent?(leg: Leg, link: Link, cycle: number): void;
}

function weightedRoundRobin(weights: readonly number[]): Service {
  const period = sum(weights);
  const rounds = new Map<Link, { number: number; quotas: number[] }>();
  const quotasOf = (link: Link, cycle: number): number[] => {
    const number = Math.floor(cycle / link.flitCycles / period);
    if (rounds.get(link)?.number !== number) rounds.set(link, { number, quotas: [...weights] });
    return rounds.get(link)!.quotas;
  };
  return {
    standingOf: ({ packet }, link, cycle) =>
      quotasOf(link, cycle)[packet.message.trafficClass] > 0 ? Standing.Entitled : Standing.Spare,
    onSent: ({ packet }, link, cycle) => quotasOf(link, cycle)[packet.message.trafficClass]--,
  };
}

function timeDivision(slots: readonly number[], isStrict: boolean): Service {
  return {
    standingOf({ packet }, link, cycle) {
      const owner = slots[Math.floor(cycle / link.flitCycles) % slots.length];
      if (owner === packet.message.trafficClass) return Standing.Entitled;
      return isStrict && owner >= 0 ? Standing.Barred : Standing.Spare;
    },
  };
}

export function serviceFor(choice: Choice, weights: readonly number[]): Service | null {
  if (choice.kind === 'weighted') return weightedRoundRobin(weights);
  return choice.kind === 'tdm'
    ? timeDivision(choice.slots as number[], choice.strict as boolean)
    : null;
}
