<!-- <script>not this</script> -->
<script lang="ts">
import type { Limit } from "./limit";
export const shared = (all: Limit[]) => all.length;
</script>
<script setup lang="ts">
defineProps<{ most?: Limit }>();
const attempt = (call: () => unknown) => {
  try {
    return call();
  } catch (error) {
    return String(error).split("\n")[0];
  }
};
function half(n: Limit) {
  return n / 2;
}
</script>
<template>
  <p>{{ half(4) }} | {{ attempt(() => half(15)) }} | {{ attempt(() => shared([15])) }}</p>
</template>
