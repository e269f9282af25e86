import { InputError } from '../common/input-error';
import type { Choice } from '../common/settings';
import { loadMulticast } from '../routing/catalogue/multicast';
import { loadRouting, type UserRoutingLoader } from '../routing/registry';
import type { LoadedRouting } from '../routing/relation';
import { hasFaults, placeFaults, type Failures, type FaultSettings } from '../topology/faults';
import type { Topology } from '../topology/model';
import { buildTopology } from '../topology/registry';
import { buildWorkload, type Workload } from '../traffic/workload';
import { countBufferFlits } from './buffers';
import { resolveChannels, type Channels } from './channels';
import { resolveClasses, type ClassDesign } from './classes';
import { checkBuffers, checkMechanisms } from './compatibility';
import type { Experiment } from './experiment';
import { checkLinks } from './links';
import { effectiveRouter, findUnusualMechanism, mechanismsOf, policiesOf } from './mechanisms';
import { checkRecovery } from './recovery';
import type { RouterSettings } from './router-settings';
import type { TrafficSettings } from './traffic-settings';

/** The network that an experiment's settings mean. */
export interface Design {
  topology: Topology;
  workload: Workload;
  /** As it is built: frames have output buffers, and a bufferless router has one VC. */
  router: RouterSettings;
  channels: Channels;
  /** Of all the routers' buffers together. Node memory, which has no bound, is left out. */
  bufferFlits: number;
  classes: ClassDesign[];
  sources: Pick<TrafficSettings, 'outstanding' | 'sourceQueue' | 'oneQueue'>;
  routing: LoadedRouting;
  /** The VCs that the routing functions divide among their classes. */
  routingVcs: RouterSettings['vcs'];
  multicast: Choice;
  /** Null where multicasts follow the routing. */
  multicastRouting: LoadedRouting | null;
  faults: FaultSettings;
  /** What fails, at `faults.atCycle`. Null if nothing does. */
  failures: Failures | null;
  /** The bits in a flit, where they can go wrong. */
  flitBits: number;
  seed: number;
  /** The dotted keys of the mechanisms in use. */
  mechanisms: string[];
  needsGeneralRouter: boolean;
  warnings: string[];
}

/** A function on the VCs of each traffic class. With `takesOwn`, a class may have a function of its own. */
function byClass(
  common: LoadedRouting,
  { traffic, files }: Experiment,
  takesOwn: boolean,
): LoadedRouting {
  if (!traffic.classes?.some((own) => own.routing ?? own.vcs)) return common;
  const classes = traffic.classes.map((own, index) => {
    const locate = (): { field: string } => ({ field: `traffic.classes.${index}.routing` });
    const routing =
      own.routing && takesOwn ? { ...loadRouting(own.routing, files), locate } : common;
    return { routing, vcs: own.vcs };
  });
  return { ...common, classes };
}

function idleSettingWarnings({ router, traffic, faults }: Experiment): string[] {
  const priorities = new Set(traffic.classes?.map(({ priority }) => priority));
  const warnings: string[] = [];
  if (priorities.size > 1 && router.priority !== 'class') {
    warnings.push('The classes\' priorities have no effect unless router.priority is "class".');
  }
  if (
    new Set(traffic.classes?.map(({ weight }) => weight)).size > 1 &&
    router.service.kind !== 'weighted'
  ) {
    warnings.push('The classes\' weights have no effect unless router.service is "weighted".');
  }
  if (!hasFaults(faults) && (faults.atCycle > 0 || faults.convex))
    warnings.push('No part fails, so faults.atCycle and faults.convex have no effect.');
  if (router.strictSpeculation && !router.speculative) {
    warnings.push('router.strictSpeculation has no effect unless router.speculative is true.');
  }
  return warnings;
}

export function resolveDesign(experiment: Experiment, loadUserRouting?: UserRoutingLoader): Design {
  const { traffic, multicast, faults, files, seed } = experiment;
  const topology = buildTopology(experiment.topology, files);
  const workload = buildWorkload(traffic, topology, files);
  const classes = resolveClasses(experiment, workload.classes);
  const hasMulticasts = classes.some(({ isMulticast }) => isMulticast);
  const unusual = findUnusualMechanism(experiment) ?? (hasMulticasts ? 'multicast traffic' : null);
  checkMechanisms(experiment);
  checkBuffers(
    experiment,
    classes.map(({ longest }) => longest),
  );
  if (
    classes.some(
      (own) => own.isMulticast && own.replyClass !== null && own.policy.loser === 'deflected',
    )
  )
    throw new InputError(
      'Deflected flits arrive one by one, so no copy of a multicast has a time at which to be answered.',
      { field: 'traffic.classes' },
    );
  const router = effectiveRouter(experiment.router, policiesOf(experiment));
  const channels = resolveChannels(topology, router);
  checkLinks(topology, router, channels);
  checkRecovery(topology, router);
  const routing = loadRouting(experiment.routing, files, loadUserRouting);
  const multicastRouting = loadMulticast(multicast, files, loadUserRouting);
  return {
    topology,
    workload,
    router,
    channels,
    bufferFlits: countBufferFlits(topology, router, channels, classes),
    classes,
    sources: traffic,
    routing: byClass(routing, experiment, true),
    routingVcs: experiment.router.vcs,
    multicast,
    multicastRouting: multicastRouting && byClass(multicastRouting, experiment, false),
    faults,
    failures: hasFaults(faults) ? placeFaults(topology, faults, seed) : null,
    flitBits: experiment.flitBits ?? 0,
    seed,
    mechanisms: [...mechanismsOf(experiment), ...(hasMulticasts ? ['multicast traffic'] : [])],
    needsGeneralRouter: unusual !== null,
    warnings: [...(experiment.fitting?.warnings ?? []), ...idleSettingWarnings(experiment)],
  };
}
