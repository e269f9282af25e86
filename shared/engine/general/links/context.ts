import type { Random } from '../../../common/random';
import type { RouterSettings } from '../../../design/router-settings';
import type { Events } from '../../contract/result';
import type { Agenda } from '../core/agenda';
import type { RouterClock } from '../core/timing';
import type { Backpressure } from './backpressure';
import type { Channels } from './channels';

/** What those that send on a channel need of the router. */
export interface LinkContext {
  readonly settings: RouterSettings;
  readonly clock: RouterClock;
  readonly agenda: Agenda;
  readonly backpressure: Backpressure;
  readonly channels: Channels;
  readonly random: Random;
  readonly events: Events;
}
