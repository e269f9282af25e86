import { expect, test } from 'vitest';
import { compareEveryday, compareWithReference } from './agreement.ts';

// `npm run validate` takes every config. These four differ most in topology and router.
test.concurrent.for(['anynet-tree.cfg', 'cmesh4.cfg', 'mesh8-min-adapt.cfg', 'torus8-tornado.cfg'])(
  '%s agrees with BookSim',
  async (name) => {
    expect((await compareWithReference(name)).faults).toEqual([]);
  },
);

test.concurrent.for(['Replies, speculation', 'Replies, two subnetworks', 'Shared buffers'])(
  '%s agrees with BookSim',
  async (name) => {
    expect((await compareEveryday(name)).faults).toEqual([]);
  },
);
