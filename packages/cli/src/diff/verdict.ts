// The sentences that open the output. Each gives either measured figures or estimates, and says which.

import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import { type History, middleOf, UPDATES_TO_REPAY } from '@css-splitter/site/diff'
import { styled, type StyledText } from '../output/text.ts'
import { billIn, bytesIn, requestsIn } from './figures.ts'

/** A build without parts shows the plugin only by the names that it kept. */
export function showsPlugin({ setup, mean }: History): boolean {
  return setup.isSplit || mean.savings.keptNames.all > 0
}

function billSentences(history: History): string {
  const { updates, mean, setup } = history
  const contents = setup.hasPages ? 'page, scripts and CSS' : 'scripts and CSS'
  const size = billIn(mean.measured)
  const amount = size === 'nothing' ? 'no script or CSS' : `${size} of ${contents}`
  const measured = `A returning visitor downloads ${amount} ${updates.length > 1 ? 'for the mean update' : 'for this update'}.`
  if (updates.every(({ isSwitch }) => isSwitch)) {
    const cause = setup.isSplit
      ? 'The old build is not split, so this one update fetches every part.'
      : 'Only the old build is split, so this one update fetches every stylesheet.'
    return `${cause} ${measured}`
  }
  if (!updates.some(({ changesCss }) => changesCss)) {
    const subject = updates.length > 1 ? 'These updates change' : 'This update changes'
    return `${subject} no CSS, so splitting saves nothing. ${measured}`
  }
  if (!showsPlugin(history)) return `${measured} The newest build has no split stylesheet.`
  return `${measured} By estimate, it would be ${billIn(mean.withoutPlugin)} without the plugin.`
}

function verdictSentence({ verdict, setup, mean, firstVisit, updates }: History): StyledText {
  if (verdict === 'unknown')
    return styled(
      'yellow',
      'No verdict yet. Compare builds with a change of CSS between them, or better, your last few releases.',
    )
  const { bytes, requests } = firstVisit.addedByParts
  if (!setup.isSplit && requests.all === 0)
    return styled(
      'yellow',
      "Leave the stylesheets whole: preset: 'cache' would not split them, as they are too small or would compress too badly in parts.",
    )
  const [saving, cost] = [middleOf(mean.savings.parts), middleOf(bytes)]
  const would = setup.isSplit ? '' : 'would '
  const update = updates.length > 1 ? 'the mean update' : 'this update'
  const price = cost > 0 ? `make a first visit ${bytesIn(bytes)} larger` : 'make a first visit no larger'
  const figures = `By estimate, parts ${would}save ${saving > 0 ? bytesIn(mean.savings.parts) : 'nothing'} on ${update}, and ${price}`
  const repaid =
    saving > 0 && cost > 0
      ? `, which a visitor wins back in ${quantity(Math.ceil(cost / saving), 'update')}`
      : ''
  if (verdict === 'split')
    return styled(
      'green',
      `${setup.isSplit ? 'Keep the split' : 'Split the stylesheets'}, if visitors return. ${figures}${repaid}.`,
    )
  return styled(
    'yellow',
    `Leave the stylesheets whole. ${figures}${repaid}${repaid && `, and not within ${UPDATES_TO_REPAY}`}.`,
  )
}

export function openingLines(history: History): StyledText[] {
  const { updates, split, verdict } = history
  const withCss = updates.filter(({ changesCss }) => changesCss).length
  return [
    styled('bold', billSentences(history)),
    verdictSentence(history),
    verdict === 'unknown' &&
      split?.isEstimate &&
      `  By estimate, a one-rule edit at a random place would fetch ${formatBytes(split.update.split.brotli)} of CSS, against ${formatBytes(split.update.unsplit.brotli)} unsplit.`,
    updates.length > 1 &&
      withCss > 0 &&
      `  CSS changed in ${formatCount(withCss)} of ${quantity(updates.length, 'update')}.`,
    updates.length === 1 &&
      verdict !== 'unknown' &&
      '  That rests on one update. Name more builds, oldest first, for a surer verdict.',
    split &&
      split.withMedia.bytes > 0 &&
      `  The verdict leaves out the first paint: ${formatBytes(split.withMedia.brotli)} of the parts block only devices that match their media query.`,
  ].flatMap((line) => line || [])
}

export function firstVisitLine({ firstVisit, setup }: History): string {
  const { measured, requests, addedByParts } = firstVisit
  const ofParts = ` By estimate, parts account for ${bytesIn(addedByParts.bytes)} and ${requestsIn(addedByParts.requests)} of that.`
  return `A first visit to the newest build takes ${billIn(measured)} in ${requestsIn(requests)}.${setup.isSplit ? ofParts : ''}`
}
