/** Of the indexes under `count`, the last to pass a test which, once failed, fails for all later ones; or -1. */
export function lastPassing(count: number, test: (index: number) => boolean): number {
  let passing = -1
  let failing = count
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1
    if (test(middle)) passing = middle
    else failing = middle
  }
  return passing
}

/** The index of the last value that is at most `target`, among ascending values; -1 if there is none. */
export function floorIndex(values: readonly number[], target: number): number {
  return lastPassing(values.length, (index) => values[index]! <= target)
}
