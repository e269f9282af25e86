/** Draws a stream's next packet into a Sender, and moves the terminal's due times on. */
export declare function beginPacket(sender: i32, terminal: i32, trafficClass: i32): void;

/** A random index below `count`, from an injection channel's own generator. */
export declare function drawVc(count: i32, channel: i32): i32;

/** The cycle in which an input VC's flit is through a crossbar that is not pipelined. */
export declare function bookCrossing(vc: i32): i32;
