import type { Activity } from '../engine/contract/result';
import type { Hardware } from './hardware';
import type { EnergySettings } from './settings';

/** In milliwatts. */
export interface Power {
  buffers: number;
  crossbars: number;
  allocators: number;
  horizontalLinks: number;
  verticalLinks: number;
  leakage: number;
}

export interface Operation {
  gigahertz: number;
  packetFlits: number;
  /** Of all the network's input buffers. */
  bufferFlits: number;
}

const PICO_PER_FEMTO = 1e-3;
const MILLI_PER_MICRO = 1e-3;

/** A flit is written once as it enters a router. Each copy that leaves is read, granted the switch and sent across it. */
export function powerOf(
  { channelLoads, injectionLoads, ejectionLoads }: Activity,
  { wires, terminals, ports, channelBits }: Hardware,
  energy: EnergySettings,
  { gigahertz, packetFlits, bufferFlits }: Operation,
): Power {
  const perCycle = { entries: 0, exits: 0, portCrossings: 0, horizontal: 0, vertical: 0 };
  const leave = (router: number, flits: number): void => {
    perCycle.exits += flits;
    perCycle.portCrossings += flits * ports[router];
  };
  for (const flits of injectionLoads) perCycle.entries += flits;
  for (const [terminal, flits] of ejectionLoads.entries())
    leave(terminals[terminal].ejectionRouter, flits);
  for (const [channel, flits] of channelLoads.entries()) {
    perCycle.entries += flits;
    leave(wires[channel].from, flits);
    perCycle.horizontal += flits * wires[channel].horizontal;
    perCycle.vertical += flits * wires[channel].vertical;
  }
  // Picojoules in each cycle, at so many cycles in a nanosecond, are milliwatts.
  const bitRate = channelBits * gigahertz;
  const wireRate = (bitRate * PICO_PER_FEMTO * energy.volts ** 2) / 2;
  return {
    buffers: ((perCycle.entries + perCycle.exits) / 2) * energy.buffer * bitRate,
    crossbars: perCycle.portCrossings * energy.crossbar * bitRate,
    allocators: perCycle.exits * (energy.switchGrant + energy.vcGrant / packetFlits) * gigahertz,
    horizontalLinks: perCycle.horizontal * energy.horizontalWire * wireRate,
    verticalLinks: perCycle.vertical * energy.verticalWire * wireRate,
    leakage:
      ports.length * energy.routerLeakage +
      bufferFlits * channelBits * energy.bufferLeakage * MILLI_PER_MICRO,
  };
}

/** The picojoules that moving these flits takes, without leakage. */
export function energyOf(
  moved: Activity,
  hardware: Hardware,
  energy: EnergySettings,
  packetFlits: number,
): number {
  const parts = powerOf(
    moved,
    hardware,
    { ...energy, routerLeakage: 0 },
    { gigahertz: 1, packetFlits, bufferFlits: 0 },
  );
  return (Object.values(parts) as number[]).reduce((total, part) => total + part);
}
