// Each case is a BookSim config, so that every program is given the same network.
const COMMON = {
  topology: 'mesh',
  k: 8,
  n: 2,
  routing_function: 'dor',
  num_vcs: 4,
  vc_buf_size: 8,
  traffic: 'uniform',
  packet_size: 4,
  routing_delay: 0,
  credit_delay: 1,
  injection_rate_uses_flits: 1,
};

const USER_ROUTING = `import { defineRouting, X, Y } from 'flitwork';
export default defineRouting({
  route(hop, candidates) {
    candidates.add(hop.portToward(hop.offset(X) === 0 ? Y : X));
  },
});`;

/** The cycles that BookSim runs. The faster programs run SPAN times as many. */
export const SPAN = 20;

const define = (name, cycles, load, keys = {}, more = {}) => ({
  name,
  cycles,
  keys: { ...COMMON, injection_rate: load, ...keys },
  ...more,
});

// The 8×8 mesh saturates at 0.41. The other loads are about half of saturation.
export const BASIC_CASES = [
  define('8×8 mesh, 10%', 24_000, 0.04),
  define('8×8 mesh, 50%', 8000, 0.2),
  define('8×8 mesh, 90%', 4000, 0.37),
  define('Textbook mesh', 8000, 0.2, {
    num_vcs: 8,
    packet_size: 20,
    wait_for_tail_credit: 1,
    credit_delay: 2,
    input_speedup: 2,
  }),
  define('32×32 mesh', 600, 0.05, { k: 32 }),
  define('8×8×8 torus', 400, 0.3, { topology: 'torus', n: 3, routing_function: 'dim_order' }),
  define('Adaptive routing', 6000, 0.15, {
    routing_function: 'min_adapt',
    wait_for_tail_credit: 1,
  }),
  define('4,096-node fat tree', 120, 0.3, { topology: 'fattree', n: 4, routing_function: 'nca' }),
  define('Radix-144 crossbar', 4000, 0.3, {
    topology: 'fly',
    k: 144,
    n: 1,
    routing_function: 'dest_tag',
  }),
  define(
    '16,512-node dragonfly',
    300,
    0.5,
    {
      topology: 'dragonflynew',
      n: 1,
      routing_function: 'min',
      num_vcs: 3,
      vc_buf_size: 256,
      alloc_iters: 4,
      credit_delay: 2,
      internal_speedup: '1.7',
      packet_size: 1,
    },
    // It is still filling, so both programs run the same cycles.
    { span: 1, rounds: 1 },
  ),
  define('User function', 8000, 0.2, {}, { source: USER_ROUTING }),
];

const SEPARABLE = { vc_allocator: 'separable_input_first', sw_allocator: 'separable_input_first' };
/** Requests on VCs 0 and 1, and replies on 2 and 3. The rate is in requests. */
const TRANSACTIONS = {
  injection_rate_uses_flits: 0,
  use_read_write: 1,
  write_fraction: 0.3,
  ...Object.fromEntries(
    Object.entries({ read_request: 1, write_request: 5, read_reply: 5, write_reply: 1 }).flatMap(
      ([type, size], index) => [
        [`${type}_size`, size],
        [`${type}_begin_vc`, index < 2 ? 0 : 2],
        [`${type}_end_vc`, index < 2 ? 1 : 3],
      ],
    ),
  ),
};

/** The features that published studies commonly turn on, each below saturation. */
export const EVERYDAY_CASES = [
  define('Replies', 8000, 0.03, TRANSACTIONS),
  define('Replies, speculation', 8000, 0.03, { ...TRANSACTIONS, ...SEPARABLE, speculative: 1 }),
  define('Replies, two subnetworks', 5000, 0.05, {
    ...TRANSACTIONS,
    subnets: 2,
    read_reply_subnet: 1,
    write_reply_subnet: 1,
  }),
  define('Speculation', 8000, 0.2, { ...SEPARABLE, speculative: 1 }),
  define('Age priority', 8000, 0.2, { ...SEPARABLE, priority: 'age' }),
  define('Matrix arbiters', 8000, 0.2, {
    vc_allocator: 'separable_input_first(matrix)',
    sw_allocator: 'separable_input_first(matrix)',
  }),
  define('Wavefront', 8000, 0.2, { vc_allocator: 'wavefront', sw_allocator: 'wavefront' }),
  define('Shared buffers', 8000, 0.2, {
    buffer_policy: 'shared',
    buf_size: 24,
    private_buf_size: 2,
  }),
  define('Valiant', 8000, 0.1, { routing_function: 'valiant' }),
  define('UGAL, flattened butterfly', 12_000, 0.3, {
    topology: 'flatfly',
    k: 4,
    routing_function: 'ugal',
    c: 4,
    x: 4,
    y: 4,
    xr: 2,
    yr: 2,
  }),
  define('UGAL, dragonfly', 2000, 0.2, {
    topology: 'dragonflynew',
    k: 3,
    n: 1,
    routing_function: 'ugal',
    num_vcs: 3,
    vc_buf_size: 64,
    packet_size: 1,
    internal_speedup: '1.7',
    latency_thres: '2000.0',
  }),
];

export const CASES = [...BASIC_CASES, ...EVERYDAY_CASES];

/** Without a peer: how the time for a flit-hop changes with size. */
export const LARGE_MESH = define('64×64 mesh', 300, 0.025, { k: 64 });

export const configOf = (keys) =>
  Object.entries(keys)
    .map(([key, value]) => `${key} = ${value};\n`)
    .join('');
