import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../electron/host/files/write-whole.ts';

const ENGINE = join(import.meta.dirname, '..', 'shared', 'engine', 'fast');
const KERNEL = join(ENGINE, 'kernel');
const OUTPUT = join(ENGINE, 'kernel-binary.js');
/** Helpers up to this many expressions are inlined. The usual limit leaves calls in the hot loops. */
const INLINE_SIZE = 160;

async function compile(): Promise<Uint8Array> {
  const { default: compiler } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  let binary: Uint8Array | undefined;
  const { error, stderr } = await compiler.main(
    [
      ...['index.ts', '--baseDir', KERNEL, '--outFile', 'kernel.wasm', '-O3', '--converge'],
      ...['--runtime', 'stub', '--importMemory', '--noExportMemory', '--lowMemoryUnused'],
      // Names let a profile be read.
      '--debug',
    ],
    { writeFile: (_, contents) => void (binary = contents as Uint8Array) },
  );
  if (error || !binary) throw new Error(`The kernel does not compile.\n${stderr.toString()}`);
  return binary;
}

/** Compiles the engine's kernel, unless its sources are those of the last time. */
export async function buildKernel(): Promise<void> {
  const sources = [
    ...readdirSync(KERNEL).map((name) => join(KERNEL, name)),
    join(ENGINE, 'layout.ts'),
    join(ENGINE, '..', '..', 'common', 'limits.ts'),
    join(import.meta.dirname, 'build-kernel.ts'),
  ];
  const hash = createHash('sha256');
  for (const file of sources) hash.update(readFileSync(file));
  const heading = `// Made by scripts/build-kernel.ts from sources ${hash.digest('hex')}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(heading)) return;
  const bytes = (await compile()).join();
  writeWhole(
    OUTPUT,
    `${heading}export function kernelBinary() {\n  return new Uint8Array([${bytes}]);\n}\n`,
  );
}
