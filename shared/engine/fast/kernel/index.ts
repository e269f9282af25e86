// The tuned router's inner loops. This folder is AssemblyScript, which the build turns into
// WebAssembly. It keeps no state but the heap's.
export { crossSwitch, dropFinished } from './crossbar';
export { append, moveBelow, sortByPage } from './list';
export { release, take } from './memory';
export { prefetchBidders, prefetchHeads, prefetchRoutedHeads } from './prefetch';
export { beginAllocating, recallRoutes, routeTableEntry } from './routes';
export { stepSources } from './sources';
export { allocateSwitch } from './switch-allocator';
export { allocateVcs } from './vc-allocator';
export { settleVcs } from './vc-grants';
export { chunkEnd, emptySlot, pushAll, pushPair, slotAt } from './wheel';
export { receiveFlits, returnCredits } from './wires';
