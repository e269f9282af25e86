/** A packet's id tells when it was injected, so the inspector can run up to that cycle. */
const RECORDS = 2 ** 26;

export function idOf(injectedAt: number, serial: number): number {
  return injectedAt * RECORDS + (serial % RECORDS);
}

export function injectionCycleOf(id: number): number {
  return Math.floor(id / RECORDS);
}
