import { defineConfig, type RolldownOptions } from 'rolldown';
import { buildKernel } from './scripts/build-kernel.ts';
import { precompute } from './scripts/precompute.ts';

await buildKernel();

/** Native code, or code that finds its own files at run time. */
const external = [
  'electron',
  'better-sqlite3',
  'piscina',
  'open',
  'ses',
  'pdfkit',
  'fontkit',
  '@resvg/resvg-js',
];

/** Each is one module, as the worker is. */
const benchmarks = ['engine', 'analysis', 'history'].map((name): RolldownOptions => ({
  input: `test/bench/${name}.ts`,
  platform: 'node',
  external,
  output: { dir: 'dist/bench', format: 'esm', codeSplitting: false },
}));

/** The types take as long as all the rest, so only a package has them. */
async function declarations(): Promise<RolldownOptions> {
  const { dts } = await import('rolldown-plugin-dts');
  return {
    input: 'electron/library/index.ts',
    platform: 'node',
    // Nothing that is exported needs zod's types, and they cannot be bundled.
    external: ['zod'],
    checks: { pluginTimings: false },
    treeshake: { moduleSideEffects: false },
    plugins: dts({ tsconfig: 'electron/tsconfig.json', dtsOnly: true }),
    output: { dir: 'dist/library' },
  };
}

const bundles: RolldownOptions[] = [
  {
    input: 'electron/library/index.ts',
    platform: 'node',
    output: { dir: 'dist/library', format: 'esm' },
  },
  ...(process.env.BENCH ? benchmarks : []),
  {
    input: { cli: 'electron/cli/main.ts', main: 'electron/main/main.ts' },
    platform: 'node',
    external,
    output: { dir: 'dist/node', format: 'esm', chunkFileNames: '[name].js' },
  },
  {
    // Built apart, so that the engine is one module. The compiler folds a module's own constants,
    // the heap among them, but not those that it imports or exports.
    input: { worker: 'electron/host/workers/worker.ts' },
    platform: 'node',
    external,
    output: { dir: 'dist/node', format: 'esm', codeSplitting: false },
  },
  {
    input: 'electron/host/export/export-worker.ts',
    platform: 'node',
    external,
    transform: { define: { 'process.env.NODE_ENV': "'production'" } },
    output: { dir: 'dist/node/export', format: 'esm', chunkFileNames: '[name].js' },
  },
  {
    // A sandboxed preload script cannot be an ES module.
    input: 'electron/main/preload.ts',
    external,
    output: { file: 'dist/node/preload.cjs', format: 'cjs' },
  },
];

export default defineConfig([
  ...(process.env.PACKAGE ? [await declarations()] : []),
  ...bundles.map((bundle) => ({ ...bundle, plugins: [precompute] })),
]);
