/** Mulberry32, so that every run makes the same edits. */
export function seededRandom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed)
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}

/**
 * Inserts or deletes one to five rules at a random place of a formatted sheet, many times over, and gives
 * the sheet's number of parts and how many get a new name on average.
 */
export function churn(split, css, options, edits) {
  const random = seededRandom(4095)
  const names = (text) =>
    split(text, { ...options, outputPartNamePattern: '{hash}.css' }).parts.map(({ fileName }) => fileName)
  const before = new Set(names(css))
  const rules = [...css.matchAll(/^ *[.#a-z][^{}@/;]*\{[^{}]*\}\n/gm)]
  let renamed = 0
  for (let edit = 0; edit < edits; edit++) {
    const count = 1 + Math.floor(random() * 5)
    const first = Math.floor(random() * (rules.length - count))
    const chosen = rules.slice(first, first + count)
    const added = chosen.map((_, index) => `.new-${edit}-${index} {\n  margin: 0 auto;\n  color: red;\n}\n`)
    const edited =
      edit % 2 === 0
        ? css.slice(0, chosen[0].index) + added.join('') + css.slice(chosen[0].index)
        : chosen.reduceRight(
            (text, rule) => text.slice(0, rule.index) + text.slice(rule.index + rule[0].length),
            css,
          )
    renamed += names(edited).filter((name) => !before.has(name)).length
  }
  return { parts: before.size, renamed: renamed / edits }
}
