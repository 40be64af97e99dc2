// Deploys an app several times, and asks both Chromium and `css-splitter diff` what each deploy costs.
import { isDeepStrictEqual } from 'node:util'
import { node } from '../timing.js'
import { inBench } from './checkout.js'
import { newVisitor } from './visitor.js'

export async function deployEach(browser, { deploys, publish }, config) {
  const visitor = await newVisitor(browser)
  const [visits, folders] = [[], []]
  for (const change of Object.values(deploys)) {
    change()
    folders.push(inBench(`.tmp/builds/${folders.length}`))
    visits.push(await visitor.visit(await publish(config(), folders.at(-1))))
  }
  await visitor.close()
  const [first, ...updates] = visits
  return {
    visits,
    first,
    meanUpdate: updates.reduce((sum, { total }) => sum + total, 0) / updates.length,
    diff: JSON.parse(node([], '../dist/bin.js', 'diff', ...folders, '--json')),
  }
}

/** Whether two builds gave the same `rules`, or the same `styles`, after every deploy. */
export const agreeOn = (what, one, other) =>
  one.visits.every((visit, index) => isDeepStrictEqual(visit[what], other.visits[index][what]))

/** The rule that docs/cli.md states, applied to what Chromium fetched with whole stylesheets and with parts. */
export function verdictBy(whole, split) {
  const saving = whole.meanUpdate - split.meanUpdate
  return saving > 0 && 2 * saving >= split.first.total - whole.first.total ? 'split' : 'whole'
}

/** Of the steps that lead to other builds, the one that saves most, if that is 1 kB and 5% of an update. */
export function firstStepBy(build, steps) {
  const [[step, best] = []] = Object.entries(steps)
    .filter(([, other]) => other)
    .sort(([, one], [, other]) => one.meanUpdate - other.meanUpdate)
  return best && build.meanUpdate - best.meanUpdate >= Math.max(1000, 0.05 * build.meanUpdate) ? step : 'none'
}

/** The cells that set `diff` beside Chromium. A difference also fails the run. */
export function judgeDiff({ diff }, verdict, step) {
  const pairs = [
    [diff.verdict, verdict],
    [diff.advice[0]?.step ?? 'none', step],
  ]
  if (pairs.some(([said, supported]) => said !== supported)) process.exitCode = 1
  return pairs.flatMap(([said, supported]) => [said === supported ? said : `**${said}**`, supported])
}

export const DIFF_HEADER = [
  'Build',
  "`diff`'s verdict",
  'By the table',
  "`diff`'s first step",
  'By the table',
]
