import { resolveDesign } from '../../shared/design/design';
import { buildRelations } from '../../shared/design/relations';
import { RandomChooser } from '../../shared/engine/selection/random-chooser';
import { NetworkInterfaces } from '../../shared/engine/terminals/network-interfaces';
import { GeneralSimulator } from '../../shared/engine/general/simulator';
import { followMessage } from '../../shared/engine/runs/single-message';
import { experimentOf } from './engine';

/** A hop takes one cycle, and nothing else takes any. */
export const ONE_CYCLE = {
  routingDelay: 0,
  vcAllocationDelay: 0,
  traversalDelay: 0,
  injectionDelay: 0,
  creditDelay: 0,
};
export const instant = (topology) => ({ ...topology, channelLatency: 0, terminalLatency: 0 });

export const latencyOf = (base, source, destination) =>
  followMessage(experimentOf(base), { source, destinations: [destination] }).latency;

/** The general router, whatever the settings. `taken` counts the packets that its sources have drawn. */
export function generalOf(
  base,
  load,
  { files = {}, routing = undefined, multicastRouting = undefined } = {},
) {
  const experiment = experimentOf(base, files);
  const resolved = resolveDesign(experiment);
  const design = {
    ...resolved,
    ...(routing && { routing }),
    ...(multicastRouting && { multicastRouting }),
  };
  const { offer, recordedLoad } = design.workload;
  const { feed } = offer(load ?? recordedLoad, experiment.seed);
  const rig = { deliveries: [], copies: [], taken: 0, simulator: null, feed };
  const take = feed.take.bind(feed);
  feed.take = (stream) => (rig.taken++, take(stream));
  const listener = {
    onDelivery: (delivery, cycle) => rig.deliveries.push({ ...delivery, cycle }),
    onCopy: (destination, worm) => rig.copies.push({ destination, worm }),
  };
  const chooser = new RandomChooser();
  rig.simulator = new GeneralSimulator({
    design,
    chooser,
    relations: buildRelations(design, chooser),
    interfaces: new NetworkInterfaces(design, feed, listener),
  });
  return rig;
}

/** Rows are [cycle, source, destination, flits]. */
export const playOn = (base, rows, more = {}) =>
  generalOf(
    { ...base, traffic: { ...base.traffic, pattern: { kind: 'trace', file: 'trace' } } },
    undefined,
    { files: { trace: rows.join('\n') }, ...more },
  );

/** Created, and neither delivered nor given up. */
export const openMessages = ({ admission }) =>
  admission.messages.size + admission.interfaces.queued;

/** Stops the sources and runs until nothing is left, or a deadlock is found. Returns that. */
export function drain(simulator, patience = 60_000) {
  simulator.stopInjection();
  for (
    const end = simulator.cycle + patience;
    openMessages(simulator) > 0 && simulator.cycle < end;
  ) {
    simulator.runUntil(simulator.cycle + 100);
    const deadlock = simulator.findDeadlock();
    if (deadlock) return deadlock;
  }
  simulator.runUntil(simulator.cycle + 400);
  return null;
}

/** What is still held in a network that should be empty. */
export function leftovers({ core, admission }) {
  const lanes = core.wiring.links.flatMap(({ lanes: own, recoveryLane }) => [
    ...own,
    ...(recoveryLane ? [recoveryLane] : []),
  ]);
  const full = (lane) =>
    core.settings.switching.kind.match(/dropping|deflection/)
      ? lane.link.delay + lane.link.creditDelay + 1
      : core.settings.bufferFlits;
  const counts = {
    messages: openMessages({ admission }),
    packets: core.packets.size,
    held: lanes.filter(({ holder }) => holder).length,
    flits: lanes.filter(
      ({ count, legs, queued, flying }) => count + legs.length + queued + flying !== 0,
    ).length,
    credits: lanes.filter((lane) => lane.credits !== full(lane) || lane.signals !== 0 || !lane.isOn)
      .length,
    shared: core.wiring.channels.filter(
      ({ sharedCredits }) => sharedCredits !== core.settings.sharedFlits,
    ).length,
    outstanding: admission.interfaces.outstanding.filter(Boolean).length,
    control: core.control.flying.size,
  };
  return Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0));
}
