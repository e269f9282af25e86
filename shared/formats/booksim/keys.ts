/** BookSim 2's keys that decide a result here, with BookSim's defaults. */
const MODELLED_KEYS = {
  topology: 'torus',
  k: 8,
  n: 2,
  c: 1,
  x: 8,
  y: 8,
  xr: 1,
  yr: 1,
  use_noc_latency: 1,
  network_file: '',
  routing_function: 'none',
  num_vcs: 16,
  vc_buf_size: 8,
  buf_size: -1,
  output_buffer_size: -1,
  wait_for_tail_credit: 0,
  vc_busy_when_full: 0,
  vc_prioritize_empty: 0,
  hold_switch_for_packet: 0,
  speculative: 0,
  input_speedup: 1,
  output_speedup: 1,
  internal_speedup: 1,
  routing_delay: 1,
  vc_alloc_delay: 1,
  sw_alloc_delay: 1,
  st_prepare_delay: 0,
  st_final_delay: 1,
  credit_delay: 0,
  vc_allocator: 'islip',
  sw_allocator: 'islip',
  priority: 'none',
  classes: 1,
  class_priority: 0,
  traffic: 'uniform',
  perm_seed: 0,
  injection_rate: 0.1,
  injection_rate_uses_flits: 0,
  injection_process: 'bernoulli',
  burst_alpha: 0.5,
  burst_beta: 0.5,
  burst_r1: -1,
  packet_size: 1,
  packet_size_rate: 1,
  sim_type: 'latency',
  sim_count: 1,
  warmup_periods: 3,
  sample_period: 1000,
  latency_thres: 500,
  seed: 0,
  batch_size: 1000,
  batch_count: 1,
  max_outstanding_requests: 0,
  write_fraction: 0.5,
  read_request_begin_vc: 0,
  read_request_end_vc: 5,
  write_request_begin_vc: 2,
  write_request_end_vc: 7,
  read_reply_begin_vc: 8,
  read_reply_end_vc: 13,
  write_reply_begin_vc: 10,
  write_reply_end_vc: 15,
  read_request_subnet: 0,
  read_reply_subnet: 0,
  write_request_subnet: 0,
  write_reply_subnet: 0,
  read_request_size: 1,
  write_request_size: 1,
  read_reply_size: 1,
  write_reply_size: 1,
  subnets: 1,
  use_read_write: 0,
  buffer_policy: 'private',
  private_buf_size: 1,
};

/** Keys for mechanisms that are not modelled. Any value but the default is refused. */
export const FIXED_KEYS = {
  router: 'iq',
  link_failures: 0,
  noq: 0,
  vc_priority_donation: 0,
  vc_shuffle_requests: 0,
  include_queuing: 1,
};

/** As FIXED_KEYS, but only in a speculative router. */
export const FIXED_SPECULATION_KEYS = {
  spec_check_elig: 1,
  spec_check_cred: 1,
  spec_mask_by_reqs: 0,
  spec_sw_allocator: 'prio',
};

/** As FIXED_KEYS, but only with shared buffers. */
export const FIXED_SHARING_KEYS = {
  private_bufs: -1,
  private_buf_start_vc: -1,
  private_buf_end_vc: -1,
};

/** BookSim's rule for ending a run, which confidence intervals replace. */
export const STOPPING_KEYS = {
  max_samples: 10,
  warmup_thres: 0.05,
  acc_warmup_thres: 0.05,
  stopping_thres: 0.05,
  acc_stopping_thres: 0.05,
};

/** BookSim accepts these, but its input-queued router reads them only from an allocator's brackets. */
export const ALLOCATOR_KEYS = { alloc_iters: 1, arb_type: 'round_robin' };

/** Keys that choose what BookSim prints, or that belong to mechanisms which FIXED_KEYS keep off. */
const INERT_KEYS = {
  channel_file: '',
  fail_seed: 0,
  in_ports: 5,
  out_ports: 5,
  output_delay: 0,
  vct: 0,
  max_held_slots: -1,
  feedback_aging_scale: 1,
  feedback_offset: 0,
  measure_stats: 1,
  pair_stats: 0,
  print_activity: 0,
  print_csv_results: 0,
  deadlock_warn_timeout: 256,
  viewer_trace: 0,
  watch_file: '',
  watch_flits: '',
  watch_packets: '',
  watch_transactions: '',
  watch_out: '',
  stats_out: '',
  sent_packets_out: '',
  sim_power: 0,
  power_output_file: 'pwr_tmp',
  tech_file: '',
  channel_width: 128,
  channel_sweep: 0,
};

export const DEFAULTS = {
  ...MODELLED_KEYS,
  ...FIXED_KEYS,
  ...FIXED_SPECULATION_KEYS,
  ...FIXED_SHARING_KEYS,
  ...STOPPING_KEYS,
  ...ALLOCATOR_KEYS,
  ...INERT_KEYS,
};

export type Key = keyof typeof DEFAULTS;
