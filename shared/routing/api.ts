/** The public routing API: what `import … from 'flitwork'` gives a routing file. */

export type { Candidates } from './candidates';
export type { Conditions } from './conditions';
export { defineRouting } from './definition';
export type {
  Blockage,
  BlockedAction,
  Option,
  RoutingAlgorithm,
  RoutingDefinition,
} from './definition';
export { DimensionOrder } from './dimension-order';
export type { DimensionOrderRules } from './dimension-order';
export {
  addDimensionOrderTurns,
  addTwoNetworkTurns,
  checkRegions,
  networkFor,
  portWithinRegion,
  requireMesh,
  Snake,
} from './grid-multicast';
export { defineMulticast } from './multicast-definition';
export type { MulticastAlgorithm, MulticastDefinition } from './multicast-definition';
export type { Decider, Hop } from './hop';
export type { Network, PathMetric } from './network';
export { partiallyMinimal } from './partially-minimal';
export type { PartiallyMinimalRules } from './partially-minimal';
export { tableEntries } from './table-entries';
export type { TableEntry, TableStep } from './table-entries';
export { overlappingHalves, splitEvenly } from './vc-classes';
export type { VcRange } from './vc-classes';

/** Dimensions. */
export const X = 0;
export const Y = 1;
export const Z = 2;

/** Ports of a mesh or torus. East is +x, north +y and up +z. */
export const EAST = 0;
export const WEST = 1;
export const NORTH = 2;
export const SOUTH = 3;
export const UP = 4;
export const DOWN = 5;

/** The mesh or torus port toward higher coordinates in any dimension. */
export function plus(dimension: number): number {
  return 2 * dimension;
}

/** The mesh or torus port toward lower coordinates in any dimension. */
export function minus(dimension: number): number {
  return 2 * dimension + 1;
}
