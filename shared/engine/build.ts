import { InputError } from '../common/input-error';
import { loadMulticast } from '../routing/catalogue/multicast';
import { loadRouting, type UserRoutingLoader } from '../routing/registry';
import { Relation, type LoadedRouting } from '../routing/relation';
import type { Topology } from '../topology/model';
import type { PacketFeed } from '../traffic/feed';
import type { Workload } from '../traffic/workload';
import { checkBuffers, checkMechanisms, mechanismsOf } from '../design/compatibility';
import { GeneralSimulator } from './general/simulator';
import type { DeliveryListener, Model } from './contract/model';
import { PacketChooser } from './fast/packet-chooser';
import type { Experiment } from '../design/experiment';
import { Simulator } from './fast/simulator';

/** A function on the VCs of each traffic class. With `takesOwn`, a class may have a function of its own. */
function byClass(
  common: LoadedRouting,
  { traffic, files, router }: Experiment,
  takesOwn: boolean,
): LoadedRouting {
  if (!traffic.classes?.some((own) => own.routing ?? own.vcs)) return common;
  const classes = traffic.classes.map((own, index) => {
    const field = `traffic.classes.${index}`;
    if (
      own.vcs &&
      (typeof router.vcs !== 'number' || own.vcs[0] > own.vcs[1] || own.vcs[1] >= router.vcs)
    )
      throw new InputError(
        'Give [first, last] among the VCs, which must be as many on every channel.',
        { field: `${field}.vcs` },
      );
    const routing =
      own.routing && takesOwn
        ? { ...loadRouting(own.routing, files), locate: () => ({ field: `${field}.routing` }) }
        : common;
    return { routing, vcs: own.vcs };
  });
  return { ...common, classes };
}

export function routingOf(
  experiment: Experiment,
  loadUserRouting?: UserRoutingLoader,
): LoadedRouting {
  return byClass(
    loadRouting(experiment.routing, experiment.files, loadUserRouting),
    experiment,
    true,
  );
}

/** Null where multicasts follow the routing. */
export function multicastOf(
  experiment: Experiment,
  loadUserRouting?: UserRoutingLoader,
): LoadedRouting | null {
  const loaded = loadMulticast(experiment.multicast, experiment.files, loadUserRouting);
  return loaded && byClass(loaded, experiment, false);
}

export interface Surroundings {
  topology: Topology;
  workload: Workload;
  feed: PacketFeed;
  listener: DeliveryListener;
  loadUserRouting?: UserRoutingLoader;
}

/** The tuned router if it has all that the experiment asks for, and else the general one. */
export function buildModel(
  experiment: Experiment,
  { topology, workload: { classes }, feed, listener, loadUserRouting }: Surroundings,
): Model {
  const { router, seed } = experiment;
  const routing = routingOf(experiment, loadUserRouting);
  const chooser = new PacketChooser();
  let cause =
    mechanismsOf(experiment).at(0) ??
    (classes.some(({ isMulticast }) => isMulticast) ? 'multicast traffic' : undefined);
  if (cause === undefined) {
    const relation = new Relation(routing, topology, router.vcs, chooser);
    const classPriorities = classes.map(({ priority }) => priority);
    if (!relation.spendsCycles)
      return new Simulator({
        topology,
        relation,
        chooser,
        router,
        feed,
        classPriorities,
        seed,
        listener,
      });
    cause = 'a routing function that spends cycles';
  }
  checkMechanisms(experiment, cause);
  checkBuffers(
    experiment,
    classes.map(({ longest }) => longest),
  );
  return new GeneralSimulator({
    ...experiment,
    topology,
    routing,
    multicastRouting: multicastOf(experiment, loadUserRouting),
    feed,
    classes,
    listener,
  });
}
