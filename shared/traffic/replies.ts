import { InputError } from '../common/input-error';
import { sum } from '../common/numbers';
import type { Choice } from '../common/settings';
import { suggest } from '../common/suggest';
import type { TrafficMatrix } from './pattern';

export interface ReplySettings {
  name?: string;
  share?: number;
  pattern?: Choice;
  injection?: Choice;
  replyTo?: number | string;
}

function refuse(index: number, reason: string): never {
  throw new InputError(reason, { field: `traffic.classes.${index}.replyTo` });
}

function numberOfRequest(listed: readonly ReplySettings[], index: number): number | undefined {
  const { replyTo } = listed[index];
  if (replyTo === undefined) return undefined;
  if (typeof replyTo === 'number') {
    if (replyTo < listed.length) return replyTo;
    refuse(index, `There is no class ${replyTo}. They are 0 to ${listed.length - 1}.`);
  }
  const names = listed.map(({ name }, number) => name ?? `Class ${number}`);
  if (!names.includes(replyTo))
    refuse(index, `No class is named "${replyTo}". ${suggest(replyTo, names.toSpliced(index, 1))}`);
  if (names.indexOf(replyTo) !== names.lastIndexOf(replyTo))
    refuse(index, `Several classes are named "${replyTo}". Rename one, or give its number.`);
  return names.indexOf(replyTo);
}

/** For each class, the one that it answers, the one that begins its chain, and how far back that is. */
export function findRequests(
  listed: readonly ReplySettings[],
): { replyTo?: number; root: number; depth: number }[] {
  const requests = listed.map((_, index) => numberOfRequest(listed, index));
  return listed.map(({ share = 0, pattern, injection }, index) => {
    const replyTo = requests[index];
    if (replyTo === undefined) return { root: index, depth: 0 };
    if (requests.indexOf(replyTo) < index)
      refuse(index, 'Name a class that no other class answers.');
    if (pattern || injection || (share !== 0 && share !== 1))
      refuse(index, 'A reply follows its request. Remove its share, pattern and injection.');
    let [root, depth] = [index, 0];
    for (; requests[root] !== undefined; root = requests[root]!) {
      if (++depth > listed.length)
        refuse(index, 'These replies answer each other. Name a class that has traffic of its own.');
    }
    return { replyTo, root, depth };
  });
}

/** The copies that each source sends, for a mean of one message a terminal. */
function copiesSent(pattern: TrafficMatrix): number[] {
  return pattern.rates.map((rate, source) => rate && rate * (pattern.meanSetSize?.(source) ?? 1));
}

/** The mean number of destinations of a message. */
export function meanCopies(pattern: TrafficMatrix): number {
  return pattern.sets ? sum(copiesSent(pattern)) / pattern.rates.length : 1;
}

/** The copies that each terminal receives, on the same scale. */
function copiesReceived(pattern: TrafficMatrix): number[] {
  const { destinations, excludesSelf } = pattern;
  const sent = copiesSent(pattern);
  const received = sent.map(() => 0);
  // Sources that share one distribution are summed first, or a large network would take N² steps.
  for (const [{ values, probabilities }, sources] of Map.groupBy(
    sent.keys(),
    (source) => destinations[source],
  )) {
    const places = new Map(
      excludesSelf ? Array.from(values, (value, place) => [value, place]) : [],
    );
    let total = 0;
    for (const source of sources) {
      const ownShare = probabilities[places.get(source) ?? -1] ?? 0;
      const weight = sent[source] / (1 - ownShare);
      total += weight;
      received[source] -= weight * ownShare;
    }
    for (const [place, terminal] of values.entries())
      received[terminal] += total * probabilities[place];
  }
  return received;
}

/** Each terminal's rate in a class so deep in a chain of replies, as a multiple of the mean. */
export function sourceRates(pattern: TrafficMatrix, depth: number): number[] {
  if (depth === 0) return pattern.rates;
  const copies = meanCopies(pattern);
  const rates = depth % 2 === 1 ? copiesReceived(pattern) : copiesSent(pattern);
  return rates.map((rate) => Math.max(0, rate) / copies);
}
