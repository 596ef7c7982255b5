import react from "@vitejs/plugin-react";
import inguard from "inguard/vite";
export default { plugins: [react(), inguard()] };
