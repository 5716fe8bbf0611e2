// How each machine presents itself. Its cabinet is in `machines.css`.

import type { Dialect } from "../runtime/computer.ts";

export interface Machine {
  name: string;
  basic: string;
  /** What shows between its pixels. */
  texture: "scanlines" | "grid";
  /** Whether its keyboard was used with capitals locked on. */
  capitals: boolean;
  functionKeys: boolean;
}

export const MACHINES: Record<Dialect, Machine> = {
  ti: { name: "TI-99/4A", basic: "TI BASIC", texture: "scanlines", capitals: true, functionKeys: false },
  sol: { name: "Sol-20", basic: "Sol Extended BASIC", texture: "scanlines", capitals: true, functionKeys: false },
  tandy: { name: "Tandy 600", basic: "Tandy 600 BASIC", texture: "grid", capitals: false, functionKeys: true },
};

export const DIALECTS = Object.keys(MACHINES) as Dialect[];

export function isDialect(name: unknown): name is Dialect {
  return DIALECTS.some((dialect) => dialect === name);
}
