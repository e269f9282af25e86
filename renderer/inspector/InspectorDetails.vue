<script setup lang="ts">
import type { Wait } from '../../shared/engine/contract/deadlock';
import { describeEvents } from '../../shared/figure/table';
import { useLive } from '../analysis/live';
import { useInspector } from './inspector';
import PacketDetails from './PacketDetails.vue';
import RouterDetails from './RouterDetails.vue';

const inspector = useInspector();
const drawing = useLive().queries.drawing.current;

function describe({ fromRouter, vc, source, destination, waitsFor }: Wait, next: Wait): string {
  const input = fromRouter === null ? 'its terminal' : fromRouter;
  const wanted = waitsFor === 'vc' ? 'a VC that is held up' : 'room';
  return `VC ${vc} from ${input}. Packet ${source}→${destination} waits for ${wanted} at router ${next.router}.`;
}
</script>

<template>
  <div class="scroller" tabindex="0">
    <PacketDetails v-if="inspector.packet !== null" />
    <RouterDetails
      v-else-if="inspector.router !== null && inspector.frame?.router && drawing"
      :view="inspector.frame.router"
      :drawing
    />
    <p v-else-if="!inspector.frame?.deadlock" class="placeholder">
      Press Play. Click a router for its VCs, credits and grants, or a flit for its packet's path.
    </p>
    <section v-if="describeEvents(inspector.frame?.events)" class="block" aria-label="Events">
      <h2>So far</h2>
      <p class="small">{{ describeEvents(inspector.frame?.events) }}</p>
    </section>
    <section v-if="inspector.frame?.deadlock" class="block" aria-label="Deadlock">
      <h2>Who waits for whom</h2>
      <p class="small muted">
        {{ inspector.frame.deadlock.blockedVcs }} buffers can never move again. These wait in a
        cycle:
      </p>
      <ol class="small">
        <li v-for="(wait, index) in inspector.frame.deadlock.cycle" :key="index">
          <button class="link" @click="[inspector.packet, inspector.router] = [null, wait.router]">
            Router {{ wait.router }}</button
          >,
          {{
            describe(
              wait,
              inspector.frame.deadlock.cycle[index + 1] ?? inspector.frame.deadlock.cycle[0],
            )
          }}
        </li>
      </ol>
    </section>
  </div>
</template>

<style scoped>
ol {
  display: grid;
  gap: 5px;
  margin: 6px 0 0;
  padding-left: 22px;
}
</style>
