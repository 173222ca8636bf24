import { setFlagsFromString } from 'node:v8';

/** A run holds little and discards much. Left alone, V8 lets the garbage grow to several times what is held. */
export function keepHeapSmall(): void {
  // Having seen one batch outlive a collection, V8 would put all later ones straight into the old generation.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--heap-growing-percent=30');
  // Once Node has started, the young generation's limit cannot be set. So it does not grow, and threads start with a large one.
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--min-semi-space-size=8');
}

/** A run's time is spread over thousands of functions, and compiling each early, with all that it calls, costs more than it saves. */
export function compileLess(): void {
  // Later versions gain little from it.
  if (Number.parseInt(process.versions.node, 10) >= 22) return;
  setFlagsFromString('--interrupt-budget=500000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=400');
}
