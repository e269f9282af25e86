/** The channels between two routers, either way, are selected together as a link. */
export interface Selection {
  routers: number[];
  links: number[];
  terminals: number[];
}

export const NOTHING: Selection = { routers: [], links: [], terminals: [] };

const ROUTER_SPAN = 2 ** 20;

export function linkOf({ from, to }: { from: number; to: number }): number {
  return Math.min(from, to) * ROUTER_SPAN + Math.max(from, to);
}

/** The lower number first. */
export function endsOf(link: number): [number, number] {
  return [Math.floor(link / ROUTER_SPAN), link % ROUTER_SPAN];
}
