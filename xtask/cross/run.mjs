// Runs the probe's wasm32 build, which imports one function to write a byte.
import { readFileSync, writeSync } from "node:fs";

const host = { put: (byte) => writeSync(1, Uint8Array.of(byte)) };
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
process.exitCode = instance.exports.main(0, 0);
