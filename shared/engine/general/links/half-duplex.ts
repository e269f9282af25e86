import { InputError } from '../../../common/input-error';
import type { Link } from '../network';

const LONG_AGO = -1e9;

/** The wires of a half-duplex link. A direction keeps them until a tail has passed, or it falls idle. */
export class Wire {
  private direction: Link;
  private readonly turnaround: number;
  private freeAt = 0;
  private claimedAt = LONG_AGO;
  private otherAskedAt = LONG_AGO;
  private isBetweenPackets = true;

  private constructor(direction: Link, turnaround: number) {
    this.direction = direction;
    this.turnaround = turnaround;
  }

  static share(link: Link, reverse: Link | null, turnaround: number): void {
    if (reverse === null)
      throw new InputError('It needs a channel each way wherever there is one.', {
        field: 'router.halfDuplex',
      });
    reverse.wire = link.wire ??= new Wire(link, turnaround);
  }

  /** Whether a link that has a flit may send it in this cycle. Asking can turn the wires round. */
  claim(link: Link, cycle: number): boolean {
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
