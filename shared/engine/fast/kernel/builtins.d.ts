// What the kernel uses of AssemblyScript, so that TypeScript can check it with the rest.
type i32 = number;
type u32 = number;
type i64 = number;
type u64 = number;
type bool = boolean;

declare function i32(value: bool | i64): i32;
declare function i64(value: i32): i64;
declare function u64(value: u32): u64;
declare function u32(value: i32): u32;
declare function load<Value>(byteAddress: i32): Value;
declare function store<Value>(byteAddress: i32, value: Value): void;
declare function select<Value>(ifTrue: Value, ifFalse: Value, condition: bool): Value;
declare const inline: { always<Value>(call: Value): Value };

declare function min(first: i32, second: i32): i32;
declare function max(first: i32, second: i32): i32;
