// Results that outlive a process. Whatever goes wrong here, the only cost is that a result is worked out again.
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hashOf } from "../text.js";
import { statsOf } from "./texts.js";

const DAY = 24 * 60 * 60 * 1000;

/** An entry that has not been written for this long is deleted. Its file may be gone, or its options. */
const MAX_AGE = 30 * DAY;

/** The name of an entry, or of one that was never finished. The folder may hold other files. */
const ENTRY = /^(?:[\da-f]{40}|[\da-f-]{36}\.tmp)$/;

/** Each slot holds one entry, so the folder grows with the number of files, and not with the number of edits. */
export class Cache {
  private isPrepared = false;

  /** With no folder, it keeps nothing. */
  constructor(private readonly folder: string | undefined) {}

  get isOn(): boolean {
    return !!this.folder;
  }

  /** The data in a slot, if it was stored under this key and is whole. */
  read<T>(slot: string, key: string): T | undefined {
    if (!this.folder) return undefined;
    try {
      const entry = readFileSync(`${this.folder}/${hashOf(slot)}`, "utf8");
      const start = entry.indexOf("\n") + 1;
      const json = entry.slice(start);
      return entry.slice(0, start) === headOf(key, json) ? (JSON.parse(json) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Other processes may be reading the slot, so the entry is written under another name first. */
  write(slot: string, key: string, data: unknown): void {
    if (!this.folder) return;
    const json = JSON.stringify(data);
    const draft = `${this.folder}/${randomUUID()}.tmp`;
    try {
      if (!this.isPrepared) prepare(this.folder);
      this.isPrepared = true;
      writeFileSync(draft, headOf(key, json) + json);
      renameSync(draft, `${this.folder}/${hashOf(slot)}`);
    } catch {
      this.isPrepared = false;
      discard(draft);
    }
  }

  /** The data in a slot, which is made and stored if it is not there. */
  remember<T>(slot: string, key: string, make: () => T): T {
    const known = this.read<{ data: T }>(slot, key);
    if (known) return known.data;
    const data = make();
    this.write(slot, key, { data });
    return data;
  }
}

const isOlderThan = (path: string, age: number): boolean => (statsOf(path)?.mtimeMs ?? 0) < Date.now() - age;

/** Makes the folder and, once a day, deletes its old entries. */
function prepare(folder: string): void {
  mkdirSync(folder, { recursive: true });
  if (!isOlderThan(`${folder}/pruned`, DAY)) return;
  writeFileSync(`${folder}/pruned`, "");
  for (const name of readdirSync(folder))
    if (ENTRY.test(name) && isOlderThan(`${folder}/${name}`, MAX_AGE)) discard(`${folder}/${name}`);
}

const headOf = (key: string, json: string): string => `${hashOf(key)} ${hashOf(json)}\n`;

function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The folder cannot be written to, so the file was never made.
  }
}
