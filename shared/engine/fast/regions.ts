import type { PortNumbering } from '../../design/ports';

/** What a cycle touches of about so many input VCs fits a core's own cache. */
const REGION_VCS = 4096;
const MAX_REGIONS = 255;
/** The wheels of flits and credits have a slot for each region and cycle. */
const MAX_WHEEL_SLOTS = 2 ** 20;

/**
 * Consecutive routers that go through a whole cycle together. Nothing crosses a wire within a
 * cycle, so a large network can take its regions one after another, and fetch each record once.
 */
export interface Region {
  /** Its lane in the wheels. */
  lane: number;
  firstRouter: number;
  endRouter: number;
  inputVcCount: number;
}

export function divideIntoRegions(
  inputs: PortNumbering,
  vcStride: number,
  most: number,
  longestDelay: number,
): Region[] {
  const routerCount = inputs.start.length - 1;
  const count = Math.max(1, Math.min(most, MAX_REGIONS, MAX_WHEEL_SLOTS / longestDelay));
  const size = Math.max(REGION_VCS, (inputs.count * vcStride) / Math.floor(count));
  const regions: Region[] = [];
  for (let firstRouter = 0, endRouter = 1; endRouter <= routerCount; endRouter++) {
    const inputVcCount = (inputs.start[endRouter] - inputs.start[firstRouter]) * vcStride;
    if (endRouter < routerCount && (inputVcCount < size || most === 1)) continue;
    regions.push({ lane: regions.length, firstRouter, endRouter, inputVcCount });
    firstRouter = endRouter;
  }
  return regions;
}
