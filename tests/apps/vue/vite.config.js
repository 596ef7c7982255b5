import framework from "@vitejs/plugin-vue";
import inguard from "inguard/vite";

export default { plugins: [inguard(), framework()] };
