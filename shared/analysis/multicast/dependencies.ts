import { range } from '../../common/numbers';
import { castingClasses, treeHazardIn } from '../../design/replication';
import { MulticastRelation } from '../../routing/multicast-relation';
import { tabulatePorts } from '../../topology/ports';
import type { DependencyGraph } from '../deadlock/dependency-graph';
import type { Resources } from '../deadlock/resources';
import { Enumerator } from '../enumerator';
import type { Subject } from '../subject';

/** A multicast's part in the proof. Its sets of destinations are too many to explore, so the turns that it declares stand for them. */
export class MulticastDependencies {
  readonly relation: MulticastRelation | null;
  private readonly subject: Subject;
  private readonly classes: number[];

  constructor(subject: Subject) {
    const { experiment, topology, workload, design } = subject;
    const loaded = design.multicastRouting;
    this.subject = subject;
    this.classes = castingClasses(workload.classes);
    this.relation =
      loaded &&
      new MulticastRelation(
        loaded,
        topology,
        experiment.router.vcs,
        new Enumerator(),
        design.failures?.channels,
      );
  }

  /** Why no order of channels can prove it, if that is so. */
  obstacle(isConservative: boolean): string | null {
    const { relation, subject } = this;
    if (relation && !relation.algorithm.turns)
      return 'The multicast function does not declare its turns, so it is outside the prover.';
    if (!['none', 'detect'].includes(subject.design.router.recovery.kind))
      return 'A multicast that meets recovering packets is outside the prover.';
    if (subject.settings.replies)
      return 'A terminal that must answer a copy of a multicast before it takes more is outside the prover.';
    return treeHazardIn(subject.design, relation, isConservative);
  }

  /** Adds the turns. Vertex `firstEjection` + router × classes + class is a class of a terminal's VCs, which a path holds. */
  addTo(dependencies: DependencyGraph, resources: Resources, firstEjection: number): void {
    const { relation, subject } = this;
    if (!relation?.algorithm.turns) return;
    const { hop } = relation;
    const { channels, routerCount } = subject.topology;
    const outputs = tabulatePorts(subject.topology, 'outputs');
    for (const trafficClass of this.classes) {
      // A reinjected worm starts again, so any router can be a source.
      const states = range(routerCount).map((router) => [~router, -1]);
      const seen = new Set<string>();
      for (const [channel, vcClass] of states) {
        const { to = ~channel, toPort = -1, fromPort = -1 } = channels[channel] ?? {};
        Object.assign(hop, {
          router: to,
          inputPort: toPort,
          heading: fromPort,
          vcClass,
          trafficClass,
        });
        const held = channel < 0 ? [] : resources.ofMulticast(channel, vcClass);
        for (const turn of relation.turns()!) {
          const next = outputs.channel[outputs.start[to] + turn.port];
          const ejection =
            turn.ejectionClass < 0
              ? []
              : [firstEjection + to * relation.ejectionClasses + turn.ejectionClass];
          for (const from of held) for (const wanted of ejection) dependencies.link(from, wanted);
          for (const from of [...held, ...ejection])
            for (const wanted of resources.ofMulticast(next, turn.vcClass))
              dependencies.link(from, wanted);
          if (seen.has(`${next} ${turn.vcClass}`)) continue;
          seen.add(`${next} ${turn.vcClass}`);
          states.push([next, turn.vcClass]);
        }
        subject.beat();
      }
    }
  }
}
