import { InputError } from '../../common/input-error';
import { sum } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import { MulticastRelation } from '../../routing/multicast-relation';
import { Relation, type LoadedRouting } from '../../routing/relation';
import { hasFaults, placeFaults, type Failures } from '../../topology/faults';
import type { Topology } from '../../topology/model';
import type { Deadlock } from '../fast/deadlock';
import type { Viewer } from '../contract/viewer';
import type { DeliveryListener, Model } from '../contract/model';
import { routerDelay } from '../../design/pipeline';
import type { Events } from '../contract/result';
import { Admission, type Demand } from './admission';
import { Core } from './core';
import { Forks } from './multicast/forks';
import { Heads } from './heads';
import { Injectors } from './injectors';
import { Outcomes } from './outcomes';
import { Packer } from './packer';
import type { Lane, Leg, Link } from './network';
import { effectiveSettings, policiesOf, type Design } from '../../design/compatibility';
import { LegChooser, Routes } from './routes';
import { Switch } from './switch';
import { grantsOnlyEmptyVcs, treeHazardIn } from '../../design/replication';
import { Trees } from './multicast/trees';
import { GeneralViewer } from './viewer';

export interface GeneralSetup extends Design, Pick<Demand, 'feed' | 'classes' | 'seed'> {
  topology: Topology;
  routing: LoadedRouting;
  /** Null where multicasts follow the routing. */
  multicastRouting: LoadedRouting | null;
  flitBits?: number;
  listener: DeliveryListener;
}

/** The general router: every mechanism, on objects. With none of them on, it does just what the tuned router does. */
export class GeneralSimulator implements Model {
  readonly topology: Topology;
  readonly core: Core;
  readonly heads: Heads;
  readonly admission: Admission;
  readonly inputVcCount: number;
  readonly warnings: string[];
  readonly canRun = true;

  private readonly routes: Routes;
  private readonly outcomes: Outcomes;
  private readonly injectors: Injectors;
  private readonly switch: Switch;
  private readonly failure: { cycle: number; strike(): void } | null = null;
  private readonly onFlit = (leg: Leg): void => {
    if (this.core.arrive(leg)) this.outcomes.onFlit(leg);
  };
  private readonly onCredit = (lane: Lane): void => this.core.backpressure.receiveCredit(lane);

  constructor(setup: GeneralSetup) {
    const { topology, routing, router, traffic, faults, multicast, seed } = setup;
    const policies = policiesOf(setup);
    const settings = effectiveSettings(setup, policies, routerDelay(router));
    const chooser = new LegChooser();
    const relation = new Relation(routing, topology, router.vcs, chooser);
    const needsPlainSteps = relation.spendsCycles || setup.classes.some((own) => own.isMulticast);
    if (needsPlainSteps && router.internalSpeedup > 1)
      throw new InputError('This does not go with multicast, or a function that spends cycles.', {
        field: 'router.internalSpeedup',
      });
    const casting =
      setup.multicastRouting &&
      new MulticastRelation(setup.multicastRouting, topology, router.vcs, chooser);
    const trees =
      multicast.kind === 'vctm' && !casting ? new Trees(multicast.trees as number) : null;
    const isConservative = grantsOnlyEmptyVcs(settings, multicast, relation, casting);
    const classes = traffic.classes ?? [];
    if (policies.some(({ asksRouting }) => asksRouting) && !relation.decidesWhenBlocked)
      throw new InputError('This needs a routing function that has whenBlocked.', {
        field: 'router.switching',
      });
    const core = new Core({
      topology,
      settings,
      policies,
      weights: policies.map((_, index) => classes[index]?.weight ?? 1),
      isConservative,
      holdsPaths: faults.tailAcknowledgment,
      flitBits: setup.flitBits ?? 0,
      seed,
    });
    const random = new Random(seed, Purpose.Allocation);
    this.topology = topology;
    this.core = core;
    this.inputVcCount = core.wiring.inputStarts.at(-1)! * core.wiring.vcStride;
    this.routes = new Routes(
      core,
      relation,
      chooser,
      classes.map(({ vcs }) => vcs),
    );
    const demand = { ...setup, policies };
    const forks = new Forks(core, this.routes, casting, trees);
    this.admission = new Admission(
      core,
      new Packer(core, demand, this.routes, forks, trees),
      demand,
    );
    this.outcomes = new Outcomes(core, this.admission, faults, setup.listener);
    this.heads = new Heads(
      { core, routes: this.routes, teardown: this.outcomes.teardown, forks, trees },
      random,
      policies[0].loser === 'deflected',
    );
    this.injectors = new Injectors(core, this.routes, this.admission, this.outcomes.teardown, seed);
    this.switch = new Switch(core, random);
    const hazard = treeHazardIn({ ...setup, relation: casting, isConservative });
    this.warnings = [
      ...relation.warnings,
      ...(casting?.warnings ?? []),
      ...(hazard ? [hazard] : []),
    ];
    if (!hasFaults(faults)) return;
    const failures = placeFaults(topology, faults, seed);
    // It is made now, so that a network which the function refuses is refused before the run.
    const rebuilt = new Relation(routing, topology, router.vcs, chooser, failures.channels);
    if (faults.atCycle === 0) this.fail(failures, rebuilt);
    else this.failure = { cycle: faults.atCycle, strike: () => this.fail(failures, rebuilt) };
  }

  get cycle(): number {
    return this.core.cycle;
  }

  get deliveredFlits(): Float64Array {
    return this.outcomes.deliveredFlits;
  }

  runUntil(endCycle: number): void {
    const { core } = this;
    for (; core.cycle < endCycle; core.cycle++) {
      if (core.cycle === this.failure?.cycle) this.failure.strike();
      core.credits.take(core.cycle, this.onCredit);
      core.actions.take(core.cycle, (action) => action());
      this.admission.step();
      this.injectors.step();
      core.flights.take(core.cycle, this.onFlit);
      const endStep = core.speedup?.endStep() ?? core.cycle + 1;
      for (; core.step < endStep; core.step++) {
        this.heads.step();
        this.switch.step();
        core.outputBuffers.step();
        core.control.step(false);
      }
    }
  }

  stopInjection(): void {
    this.admission.isStopped = true;
  }

  channelFlits(): Float64Array {
    const flits = new Float64Array(this.topology.channels.length);
    for (const { index, sent } of this.core.wiring.channels) flits[index] += sent;
    return flits;
  }

  injectedFlits(): Float64Array {
    return this.byTerminal(this.core.wiring.injections);
  }

  ejectedFlits(): Float64Array {
    return this.byTerminal(this.core.wiring.ejections);
  }

  oldestUndelivered(): Int32Array {
    return this.admission.oldestUndelivered();
  }

  events(): Events {
    return { ...this.core.events };
  }

  findDeadlock(): Deadlock | null {
    return this.heads.waits.find(this.core.legs());
  }

  viewer(): Viewer {
    return new GeneralViewer(this);
  }

  private byTerminal(links: readonly Link[][][]): Float64Array {
    return Float64Array.from(this.topology.terminals, (_, terminal) =>
      sum(links.flatMap((own) => own[terminal].map(({ sent }) => sent))),
    );
  }

  private fail(failures: Failures, relation: Relation): void {
    const { core, heads } = this;
    const { teardown } = this.outcomes;
    for (const node of core.wiring.nodes) node.isFailed = failures.routers[node.router] === 1;
    for (const link of core.wiring.links)
      link.isFailed = link.joinsRouters
        ? failures.channels[link.index] === 1
        : (link.from ?? link.to)!.isFailed;
    this.routes.relation = relation;
    heads.probes.hasFaults = true;
    const legs = [...core.legs()];
    for (const leg of legs) {
      const { packet, lane, node, parent } = leg;
      const isCutOff = lane?.link.isFailed && leg.arrived < packet.flits;
      if (isCutOff || (node?.isFailed && leg.departed < packet.flits)) teardown.kill(leg, 'fault');
      if (isCutOff || (parent?.parent === null && !this.admission.isAlive(packet.message.source)))
        teardown.kill(parent!, 'fault');
    }
    for (const leg of legs.filter(({ isWaiting }) => isWaiting)) {
      const parent = leg.parent!;
      teardown.cut(leg);
      parent.children = [];
      if (leg.packet.probe) heads.probes.reroute(leg);
      else core.unrouted.push(parent);
    }
  }
}
