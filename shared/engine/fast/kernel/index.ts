// The fast router's inner loops. This folder is AssemblyScript, which the build turns into
// WebAssembly. It keeps no state but the heap's.
export { borrowSlots, claimRoom, collectBids, redeemGrants, takeGrants } from './bids';
export { crossSwitch, discardFlit, dropFinished } from './crossbar';
export { expireHolds, renewHolds } from './holds';
export { inject } from './injection';
export { append } from './list';

export { release, take } from './memory';
export { stepPlainRouters } from './plain-step';
export { allocatePlainSwitch } from './plain-switch';
export { prefetchBidders, prefetchHeads, prefetchRoutes, prefetchWaitingHeads } from './prefetch';
export { canGrant, ownCredits, roomIn, roomNeededAt } from './room';
export { beginAllocating, describeHeads, recallRoutes, routeTableEntry } from './routes';
export { busyVcs, portCredits } from './selection';
export { allocateSeparably, rankBids } from './switch-allocator';
export { allocateVcs } from './vc-allocator';
export { settleVcs } from './vc-grants';
export { collectVcRequests, collectWavefrontRequests, takeVcGrants } from './vc-requests';
export { allocateByWavefront } from './wavefront';
export { chunkEnd, emptySlot, exchange, pushAll, pushFlit, slotAt } from './wheel';
export { countSent, ejectFlits, receive, returnCredits } from './wires';
