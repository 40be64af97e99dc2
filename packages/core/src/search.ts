/** How many of the indexes under `length` pass a test which, once failed, fails for all later ones. */
export function countPassing(length: number, test: (index: number) => boolean): number {
  let least = 0
  let most = length
  while (least < most) {
    const middle = (least + most) >>> 1
    if (test(middle)) least = middle + 1
    else most = middle
  }
  return least
}

/** The index of the last value that is at most `target`, among ascending values; -1 if there is none. */
export function floorIndex(values: readonly number[], target: number): number {
  return countPassing(values.length, (index) => values[index]! <= target) - 1
}
