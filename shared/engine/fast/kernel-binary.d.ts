/** The kernel as WebAssembly. scripts/build-kernel.ts writes this module. */
export function kernelBinary(): Uint8Array;
