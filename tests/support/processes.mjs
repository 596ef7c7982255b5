// Starts processes that keep running, and stops each with all that it has started. A helper that outlived its parent,
// as esbuild's service can, would hold the test's pipes open, and the test would never end.
import { spawn } from "node:child_process";

const hasGroups = process.platform !== "win32";
const running = new Set();

// Ctrl-C does not reach a process in a group of its own, so this one passes it on as it exits.
const SIGNALS = ["SIGINT", "SIGTERM"];
const exit = () => process.exit(1);
process.on("exit", () => running.forEach(stopProcess));

export function startProcess(command, args, options) {
  const child = spawn(command, args, { ...options, detached: hasGroups });
  if (running.size === 0) for (const signal of SIGNALS) process.on(signal, exit);
  running.add(child);
  return child;
}

export function stopProcess(child) {
  if (!running.delete(child)) return;
  if (running.size === 0) for (const signal of SIGNALS) process.off(signal, exit);
  try {
    process.kill(hasGroups ? -child.pid : child.pid);
  } catch (error) {
    const hasEnded = error.code === "ESRCH";
    if (!hasEnded) throw error;
  }
}
