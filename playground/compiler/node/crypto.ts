// The part of node:crypto that the transformer calls: the SHA-1 of one text, in hexadecimal.
import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

export const createHash = (): object => ({
  update: (text: string) => ({ digest: () => bytesToHex(sha1(utf8ToBytes(text))) }),
});
