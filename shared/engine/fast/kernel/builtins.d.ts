// What the kernel uses of AssemblyScript, so that TypeScript can check it with the rest.
type i32 = number;
type u32 = number;
type bool = boolean;

declare function i32(value: bool): i32;
declare function u32(value: i32): u32;
declare function load<Value>(byteAddress: i32): Value;
declare function store<Value>(byteAddress: i32, value: Value): void;
declare function select<Value>(ifTrue: Value, ifFalse: Value, condition: bool): Value;
declare const inline: { always<Value>(call: Value): Value };
declare function ctz(bits: i32): i32;
declare function min(first: i32, second: i32): i32;
declare function max(first: i32, second: i32): i32;
