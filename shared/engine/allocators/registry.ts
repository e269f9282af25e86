import type { Choice, Makers } from '../../common/settings';
import type { ALLOCATORS } from '../../design/allocator-settings';
import type { Allocator, AllocatorContext } from './allocator';
import { FilteredAllocator } from './filtered';
import { MaximumMatchingAllocator } from './maximum-matching';
import { LonelyOutputAllocator, SeparableAllocator } from './separable';
import { WavefrontAllocator } from './wavefront';

const MAKERS: Makers<typeof ALLOCATORS, AllocatorContext, Allocator> = {
  islip: (settings, context) =>
    new SeparableAllocator({ ...settings, first: 'outputs', arbiter: 'round-robin' }, context),
  'separable-input-first': (settings, context) =>
    new SeparableAllocator({ ...settings, first: 'inputs' }, context),
  'separable-output-first': (settings, context) =>
    new SeparableAllocator({ ...settings, first: 'outputs' }, context),
  pim: (settings, context) =>
    new SeparableAllocator({ ...settings, first: 'outputs', arbiter: 'random' }, context),
  wavefront: (settings, context) => new WavefrontAllocator(settings, context),
  'lonely-output': (settings, context) =>
    new LonelyOutputAllocator({ ...settings, first: 'inputs' }, context),
  fountain: (settings, context) =>
    new FilteredAllocator(
      { ...settings, first: 'inputs', arbiter: 'matrix', iterations: 1 },
      context,
    ),
  'maximum-matching': (settings, context) => new MaximumMatchingAllocator(settings, context),
};

export function createAllocator(choice: Choice, context: AllocatorContext): Allocator {
  return MAKERS[choice.kind as keyof typeof MAKERS](choice as never, context);
}
