/** What a terminal has created, for one destination or several. */
export interface Message {
  source: number;
  destination: number;
  /** All of them, for a multicast. */
  destinations: readonly number[] | null;
  trafficClass: number;
  flits: number;
  createdAt: number;
  /** When the first request of its chain was created. A request has its own time. */
  requestedAt: number;
  /** Shared by a multicast and its replies: the copies whose chains have yet to end. */
  open: { copies: number } | null;
}

export function blankMessage(): Message {
  return {
    source: 0,
    destination: 0,
    destinations: null,
    trafficClass: 0,
    flits: 0,
    createdAt: 0,
    requestedAt: 0,
    open: null,
  };
}
