/** A random index below `count`, from an injection channel's own generator. */
export declare function drawVc(count: i32, channel: i32): i32;

/** The cycle in which an input VC's flit is through a crossbar that is not pipelined. */
export declare function bookCrossing(vc: i32): i32;
