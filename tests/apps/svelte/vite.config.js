import { svelte as framework } from "@sveltejs/vite-plugin-svelte";
import inguard from "inguard/vite";

export default { plugins: [inguard(), framework()] };
