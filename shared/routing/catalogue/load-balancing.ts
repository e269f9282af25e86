import adaptiveFatTree from '../algorithms/adaptive-fat-tree';
import destinationTag from '../algorithms/destination-tag';
import dor from '../algorithms/dor';
import dragonflyMinimal from '../algorithms/dragonfly-minimal';
import loadBalanced from '../algorithms/load-balanced';
import nearestCommonAncestor from '../algorithms/nearest-common-ancestor';
import o1turn from '../algorithms/o1turn';
import rmf from '../algorithms/rmf';
import romm from '../algorithms/romm';
import rpm from '../algorithms/rpm';
import ugal from '../algorithms/ugal';
import valiant from '../algorithms/valiant';
import type { RoutingDefinition } from '../definition';

/** Algorithms that spread packets over their paths by rule, at random or by congestion. */
export const loadBalancingRoutings: Record<string, RoutingDefinition> = {
  dor,
  o1turn,
  romm,
  valiant,
  'load-balanced': loadBalanced,
  rpm,
  rmf,
  'destination-tag': destinationTag,
  'nearest-common-ancestor': nearestCommonAncestor,
  'adaptive-fat-tree': adaptiveFatTree,
  'dragonfly-minimal': dragonflyMinimal,
  ugal,
};
