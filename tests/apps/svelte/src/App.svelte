<!-- <script>not this</script> -->
<script module lang="ts">
import type { Limit } from "./limit";
export const shared = (all: Limit[]) => all.length;
</script>
<script lang="ts">
let { most = 1 }: { most?: Limit } = $props();
const attempt = (call: () => unknown) => { try { return call(); } catch (error) { return String(error).split('\n')[0]; } };
function half(n: Limit) { return n / 2; }
</script>
<p title={most}>{half(4)} | {attempt(() => half(15))} | {attempt(() => shared([15]))}</p>
