import { range } from '../../common/numbers';
import { REINJECT } from '../../routing/candidates';
import { MulticastRelation } from '../../routing/multicast-relation';
import { tabulatePorts, type PortTable } from '../../topology/ports';
import { Enumerator } from '../enumerator';
import { Explorer } from '../explorer';
import type { Subject } from '../subject';

export interface IsolationReport {
  isIsolated: boolean;
  /** A packet for `destination`, from its own region, that can reach `router` outside it. */
  leak: { region: number; destination: number; router: number } | null;
}

/** The routers that copies of a message can reach. Each choice of the function's is tried. */
function reachOf(
  relation: MulticastRelation,
  enumerator: Enumerator,
  subject: Subject,
  outputs: PortTable,
  source: number,
  targets: readonly number[],
): Set<number> {
  const { channels, terminals } = subject.topology;
  const { hop } = relation;
  const reached = new Set<number>();
  const states = new Map(
    relation
      .split(source, targets)
      .map((worm) => [String(worm), { channel: ~source, vcClass: -1, worm }]),
  );
  for (const { channel, vcClass, worm } of states.values()) {
    const { to: router = ~channel, toPort = -1, fromPort = -1 } = channels[channel] ?? {};
    const rest = worm.filter(
      (terminal, place) =>
        terminals[terminal].ejectionRouter !== router || (relation.algorithm.isPath && place > 0),
    );
    reached.add(router);
    if (rest.length === 0) continue;
    enumerator.begin();
    do {
      Object.assign(hop, {
        router,
        inputPort: toPort,
        heading: fromPort,
        vcClass,
        destination: rest[0],
        destinationRouter: terminals[rest[0]].ejectionRouter,
      });
      for (const { destinations, first, end } of relation.branches(rest)) {
        for (const step of range(end - first).map((index) => relation.candidateAt(first + index))) {
          const next =
            step.port === REINJECT ? ~router : outputs.channel[outputs.start[router] + step.port];
          states.set(`${next} ${step.vcClass} ${String(destinations)}`, {
            channel: next,
            vcClass: step.vcClass,
            worm: destinations,
          });
        }
      }
    } while (enumerator.advance());
  }
  return reached;
}

/**
 * Whether traffic within each region stays there: every unicast route, and from every source the
 * multicast to each single destination and to the whole region. Null if there are no regions.
 */
export function verifyIsolation(subject: Subject): IsolationReport | null {
  const { topology, experiment } = subject;
  const { regions, terminals } = topology;
  if (!regions) return null;
  const explorer = new Explorer(subject);
  const enumerator = new Enumerator();
  const loaded = subject.design.multicastRouting;
  const relation =
    loaded &&
    new MulticastRelation(
      loaded,
      topology,
      experiment.router.vcs,
      enumerator,
      subject.design.failures?.channels,
    );
  const outputs = tabulatePorts(topology, 'outputs');
  for (const [region, members] of Map.groupBy(
    range(terminals.length),
    (terminal) => regions[terminals[terminal].ejectionRouter],
  )) {
    if (region < 0) continue;
    const sources = [...new Set(members.map((terminal) => terminals[terminal].injectionRouter))];
    for (const destination of members) {
      const reached = range(subject.workload.classes.length).flatMap((trafficClass) => {
        const graph = explorer.explore(destination, trafficClass, sources);
        return range(graph.stateCount).map((state) => explorer.routerOf(graph, state));
      });
      if (relation) {
        const home = terminals[destination].injectionRouter;
        const casts = [
          ...sources.map((source) => [source, [destination]] as const),
          [home, members] as const,
        ];
        for (const [source, targets] of casts)
          reached.push(...reachOf(relation, enumerator, subject, outputs, source, targets));
      }
      const router = reached.find((each) => regions[each] !== region);
      if (router !== undefined) return { isIsolated: false, leak: { region, destination, router } };
      subject.beat();
    }
  }
  return { isIsolated: true, leak: null };
}
