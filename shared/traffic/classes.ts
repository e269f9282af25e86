import { InputError, underField } from '../common/input-error';
import { maximum } from '../common/numbers';
import type { Choice, Files } from '../common/settings';
import type { Topology } from '../topology/model';
import { Distribution } from './distribution';
import type { InjectionProcess } from './injection';
import { isTraced, type TrafficMatrix } from './pattern';
import { record, type Recording } from './recording';
import { injections, patterns } from './registry';
import { findRequests, type ReplySettings } from './replies';

/** What a class takes from the traffic as a whole unless it has its own. */
interface Inherited {
  pattern: Choice;
  injection: Choice;
  packetFlits: number | { flits: number; weight: number }[];
}

interface ClassSettings extends Partial<Inherited>, ReplySettings {
  priority?: number;
}

/** The part of a study's traffic that says which packets are created. */
export interface WorkloadSettings extends Inherited {
  outstanding?: number;
  batch?: number;
  classes?: ClassSettings[];
}

export interface TrafficClass<Kind = TrafficMatrix | Recording> {
  name: string;
  priority: number;
  /** Its part of the load. In a workload the shares add up to 1. */
  share: number;
  /** For a reply, that of the request which begins its chain. */
  pattern: Kind;
  injection: InjectionProcess;
  sizes: Distribution;
  /** Its longest packet, in flits. */
  longest: number;
  isMulticast: boolean;
  /** The class that it answers. Its own sources then create nothing. */
  replyTo?: number;
  /** The class that begins its chain of replies, and how many classes after that it comes. */
  root: number;
  depth: number;
}

function sizesOf(packetFlits: Inherited['packetFlits']): Distribution {
  const mix = typeof packetFlits === 'number' ? [{ flits: packetFlits, weight: 1 }] : packetFlits;
  return new Distribution(
    mix.map(({ flits }) => flits),
    mix.map(({ weight }) => weight),
  );
}

export function buildClasses(
  settings: WorkloadSettings,
  topology: Topology,
  files: Files,
): TrafficClass[] {
  const listed = settings.classes ?? [{}];
  const requests = findRequests(listed);
  const sources = listed.map((own, index) => {
    const fieldOf = (key: 'pattern' | 'injection'): string =>
      own[key] ? `traffic.classes.${index}.${key}` : `traffic.${key}`;
    const { pattern, injection, packetFlits } = { ...settings, ...own } as Inherited;
    const sizes = sizesOf(packetFlits);
    if (requests[index].depth > 0) return { sizes };
    if (isTraced(pattern) && injection.kind !== 'bernoulli') {
      throw new InputError('A trace has its own timing. Remove this.', {
        field: fieldOf('injection'),
      });
    }
    return {
      sizes,
      pattern: underField(fieldOf('pattern'), () => {
        const made = patterns.get(pattern.kind).create(pattern, { topology, files });
        return 'trace' in made ? record(made.trace, sizes, topology.terminals.length) : made;
      }),
      injection: underField(fieldOf('injection'), () =>
        injections.get(injection.kind).create(injection, undefined),
      ),
    };
  });
  return listed.map((own, index) => {
    const { sizes } = sources[index];
    const { root, depth } = requests[index];
    const pattern = sources[root].pattern!;
    const isTrace = 'trace' in pattern;
    return {
      ...requests[index],
      name: own.name ?? `Class ${index}`,
      priority: own.priority ?? 0,
      share: own.share ?? 1,
      pattern,
      injection: sources[root].injection!,
      sizes,
      longest: isTrace && depth === 0 ? pattern.longest : maximum(sizes.values),
      isMulticast: depth === 0 && (isTrace ? pattern.isMulticast : pattern.sets !== undefined),
    };
  });
}
