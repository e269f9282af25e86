import { transform } from 'sucrase';
import * as z from 'zod';
import { InputError, messageOf, underField, type Place } from '../../../shared/common/input-error';
import * as api from '../../../shared/routing/api';
import { Candidates } from '../../../shared/routing/candidates';
import { Conditions } from '../../../shared/routing/conditions';
import type { OptionValue, RoutingDefinition } from '../../../shared/routing/definition';
import { Hop } from '../../../shared/routing/hop';
import { Network } from '../../../shared/routing/network';
import { optionsShape } from '../../../shared/routing/options';
import type { LoadedRouting } from '../../../shared/routing/relation';
import type { Field } from '../../../shared/study/fields';
import { validate } from '../../../shared/study/validate';

const SOURCE_URL = 'flitwork-routing-file';
const MAX_LOG_LINES = 100;
/** A global costs about 200 ns to look up in a compartment, and a local constant nothing. */
const BOUND_GLOBALS =
  'Math, Number, Array, Object, Map, Set, Error, Infinity, NaN, undefined, Int32Array, Uint8Array, Uint16Array, Uint32Array, Float64Array';

await import('ses');
// Stack traces stay, as they lead a fault back to the user's line.
lockdown({
  errorTaming: 'unsafe',
  stackFiltering: 'verbose',
  consoleTaming: 'unsafe',
  errorTrapping: 'none',
  unhandledRejectionTrapping: 'none',
  reporting: 'none',
  overrideTaming: 'severe',
});
// Workers are reused, so one file's tampering with these would reach another's results.
const library = harden({ ...api });
harden([Hop, Candidates, Conditions, Network]);

function compile(file: string, source: string): string {
  try {
    return transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true })
      .code;
  } catch (error) {
    const line = (error as { loc?: { line: number } }).loc?.line;
    throw new InputError(messageOf(error).replace(/ \(\d+:\d+\)$/, '.'), { file, line });
  }
}

function importLibrary(name: string): unknown {
  if (name === 'flitwork') return library;
  throw new Error(`A routing file can import only from 'flitwork', not from '${name}'.`);
}

export type Logger = (line: string) => void;

function describe(value: unknown): string {
  if (typeof value !== 'object') return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return '[an object that contains itself]';
  }
}

function boundedConsole(write: Logger): Pick<Console, 'log' | 'warn' | 'error'> {
  let linesLeft = MAX_LOG_LINES;
  const log = (...values: unknown[]): void => {
    if (linesLeft < 0) return;
    // Only text leaves the compartment: Node's formatter would hand its own functions to an object.
    if (linesLeft-- > 0) write(values.map(describe).join(' ').slice(0, 1000));
    else write(`Lines after the first ${MAX_LOG_LINES} are left out.`);
  };
  return { log, warn: log, error: log };
}

/** A packet that is offered no output leaves no stack in the file, so the function itself is blamed. */
function lineOfRoute(source: string): number | undefined {
  const index = source.split('\n').findIndex((line) => /^[^/]*\broute\s*[(:]/.test(line));
  return index < 0 ? undefined : index + 1;
}

/** Runs a routing file in a new compartment, which has no Node, files, network, clock or random numbers. */
export function loadUserRouting(
  file: string,
  source: string,
  given: Record<string, OptionValue>,
  log: Logger,
): LoadedRouting {
  const locate = (error: unknown, isRouting = false): Place => {
    const line = new RegExp(`${SOURCE_URL}:(\\d+)`).exec(
      error instanceof Error ? (error.stack ?? '') : '',
    )?.[1];
    if (line !== undefined) return { file, line: Number(line) };
    return { file, line: isRouting ? lineOfRoute(source) : undefined };
  };
  // The wrapper shares the first line, so that line numbers stay the user's.
  const program = `(function () { const { ${BOUND_GLOBALS} } = globalThis; return function (exports, require) { ${compile(file, source)}\n}; })()\n//# sourceURL=${SOURCE_URL}`;
  const exported: { default?: Partial<RoutingDefinition> } = {};
  try {
    const globals = harden({ console: boundedConsole(log), Float32Array, Float64Array });
    const compartment = new Compartment({ __options__: true, globals });
    const evasions = { __evadeHtmlCommentTest__: true, __evadeImportExpressionTest__: true };
    const run = compartment.evaluate(program, evasions) as (
      exports: object,
      require: typeof importLibrary,
    ) => void;
    run(exported, harden(importLibrary));
  } catch (error) {
    throw new InputError(messageOf(error), locate(error));
  }
  if (typeof exported.default?.create !== 'function') {
    throw new InputError(
      'It must end with: export default defineRouting({ route(hop, candidates) { … } }); or the same with defineMulticast.',
      { file },
    );
  }
  const definition = exported.default as RoutingDefinition;
  const schema = z.strictObject(optionsShape(definition.options));
  const options = underField('routing.options', () =>
    validate(schema, z.toJSONSchema(schema, { io: 'input' }) as Field, given),
  );
  return {
    name: file,
    definition,
    options: options as Record<string, OptionValue>,
    locate,
    looksBeyondRouter: /neighbour[QB]|[mM]emory/.test(source),
  };
}
