const LONG_AGO = -1e9;

/** The wires of a half-duplex link. A direction keeps them until a tail has passed, or it falls idle. */
export class Wire {
  /** The link that has them. */
  private direction: object;
  private readonly turnaround: number;
  private freeAt = 0;
  private claimedAt = LONG_AGO;
  private otherAskedAt = LONG_AGO;
  private isBetweenPackets = true;

  constructor(direction: object, turnaround: number) {
    this.direction = direction;
    this.turnaround = turnaround;
  }

  /** Whether a link that has a flit may send it in this cycle. Asking can turn the wires round. */
  claim(link: object, cycle: number): boolean {
    const isOwn = link === this.direction;
    if (!isOwn) this.otherAskedAt = cycle;
    if (cycle < this.freeAt) return false;
    if (isOwn) {
      if (this.claimedAt < cycle && this.isBetweenPackets && this.otherAskedAt >= cycle - 1)
        return false;
      this.claimedAt = cycle;
      return true;
    }
    const isInUse = Math.max(this.claimedAt + 1, this.freeAt) >= cycle;
    if (this.claimedAt === cycle || (isInUse && !this.isBetweenPackets)) return false;
    this.direction = link;
    this.claimedAt = this.freeAt = cycle + this.turnaround;
    this.otherAskedAt = LONG_AGO;
    this.isBetweenPackets = false;
    return this.turnaround === 0;
  }

  carry(freeAt: number, isTail: boolean): void {
    this.freeAt = freeAt;
    this.isBetweenPackets = isTail;
  }
}
