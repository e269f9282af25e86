import type { MessageResult } from '../engine/runs/single-message';

/** A single message's result, with its energy. */
export type PricedMessage = Omit<MessageResult, 'activity' | 'channelBits'> & {
  picojoules: number;
};
