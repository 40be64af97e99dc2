import { groupBy } from '@css-splitter/core/collections'
import { dataUrlText } from '@css-splitter/core/splitting'
import { isRemote, type Resolve } from '../addresses.ts'
import { type Browser, IE_VERSIONS } from '../page/conditional-comments.ts'
import { hasRelation, mayBeScripted, type SheetTag } from '../page/sheets.ts'
import type { Loaded, Loader } from './loader.ts'
import { checkOrder } from './order.ts'
import { checkInlineScript } from './scripts.ts'
import type { Arrival, Route } from './sequence.ts'
import type { Fault, Site } from './site.ts'

/** A tag that brings in CSS, with all that it loads. */
interface LoadedTag extends Loaded {
  tag: SheetTag
  route: Route
}

const BROWSERS: Browser[] = ['modern', ...IE_VERSIONS]

/** Critical-CSS tools load a stylesheet as a preload, or for another medium, and turn it on in `onload`. */
function isDeferred(tag: SheetTag): boolean {
  const { name, attributes, isSheet } = tag
  const isFetched = isSheet || (hasRelation(tag, 'preload') && attributes.get('as') === 'style')
  return name === 'link' && isFetched && attributes.has('onload') && !attributes.has('disabled')
}

function conditionOf(tag: SheetTag): string {
  const { name, attributes } = tag
  if (isDeferred(tag)) return ''
  if (name === 'link' && attributes.has('disabled')) return 'disabled'
  if (hasRelation(tag, 'alternate')) return `alternate ${attributes.get('title') ?? ''}`.trim()
  return (
    attributes
      .get('media')
      ?.replace(/^\s*all\s*$/i, '')
      .trim() ?? ''
  )
}

function loadTag(loader: Loader, page: string, tag: SheetTag, resolve: Resolve): LoadedTag {
  const href = tag.name === 'style' ? undefined : tag.attributes.get('href')!
  const css = href === undefined ? tag.text : dataUrlText(href.split('#')[0])
  const fileName = css === undefined ? resolve(href ?? '') : undefined
  const route: Route = {
    at: { fileName: page, offset: tag.start },
    fileName,
    label: css === undefined ? JSON.stringify(href) : `a <${tag.name}>`,
    condition: conditionOf(tag),
    isDeferred: isDeferred(tag) || tag.isInNoscript,
    mayBeScripted: mayBeScripted(tag),
  }
  if (css === undefined) {
    const { pieces, faults } = loader.loadFile(fileName ?? '', route.at)
    return { tag, route, pieces, faults }
  }
  const importer = {
    label: `${route.label} in ${page}`,
    fileName: page,
    offset: href ? tag.start : tag.end,
    css,
  }
  // Only a full URL leads anywhere from a `data:` address.
  const resolveImport: Resolve = (address) => (!href || isRemote(address) ? resolve(address) : undefined)
  return { tag, route, ...loader.loadInline({ ...importer, resolve: resolveImport }) }
}

function loadsOf(tags: LoadedTag[]): Arrival[] {
  return tags.flatMap(({ pieces, route }) => pieces.map((piece) => ({ piece, route })))
}

/** The plain tags, and those of another kind whose file has no plain link: they are two ways to load it once. */
function withPlainTags(tags: LoadedTag[], isOfKind: (tag: SheetTag) => boolean): Arrival[] {
  const plainFiles = new Set(tags.flatMap(({ route }) => (!route.isDeferred && route.fileName) || []))
  const counts = ({ tag, route }: LoadedTag): boolean =>
    !route.isDeferred || (isOfKind(tag) && !plainFiles.has(route.fileName ?? ''))
  return loadsOf(tags.filter(counts))
}

function sheetsAmong(loads: Arrival[]): Set<string> {
  return new Set(loads.flatMap(({ piece }) => piece.slots.map(({ split }) => split.sheet.fileName)))
}

/** A copy of an entry does no harm to a page that also loads the parts. */
function excuseCopy(fault: Fault): Fault {
  const message = `${fault.fileName} has a copy of the entry stylesheet, whose imports fail there. The page also links the stylesheet, so this only costs failed requests. Use load: 'link'.`
  return { ...fault, code: 'stray-imports', message, verdict: 'harmless' }
}

function checkTags(site: Site, tags: LoadedTag[]): Fault[] {
  const withScripts = withPlainTags(tags, (tag) => !tag.isInNoscript)
  const faults = checkOrder(site, withScripts)
  // A page need not work without scripts. But where <noscript> has some of the parts, it needs them all.
  const inNoscript = sheetsAmong(loadsOf(tags.filter(({ tag }) => tag.isInNoscript)))
  if (inNoscript.size > 0) {
    const withoutScripts = withPlainTags(tags, (tag) => tag.isInNoscript)
    const isNew = ({ sheet }: Fault): boolean => !faults.some((fault) => fault.sheet === sheet)
    faults.push(
      ...checkOrder(site, withoutScripts).filter((fault) => inNoscript.has(fault.sheet) && isNew(fault)),
    )
  }

  const onTheWay = tags.flatMap(({ faults: found, route }) => {
    const isExcused = ({ sheet }: Fault): boolean => !route.fileName && sheetsAmong(withScripts).has(sheet)
    return found.map((fault) => (isExcused(fault) && !isMissingPart(site, fault) ? excuseCopy(fault) : fault))
  })
  // What went wrong on the way explains the parts that did not arrive.
  const isExplained = ({ sheet }: Fault): boolean =>
    onTheWay.some((fault) => fault.sheet === sheet && fault.verdict !== 'harmless')
  return [...onTheWay, ...faults.filter((fault) => fault.code !== 'unloaded-part' || !isExplained(fault))]
}

function isMissingPart(site: Site, { sheet }: Fault): boolean {
  return site.splitsWithMissingParts.some((split) => split.sheet.fileName === sheet)
}

/** Under `load: 'conditional'`, old IE must get the parts of each stylesheet that other browsers get whole. */
function checkConditional(site: Site, page: string, tags: LoadedTag[]): Fault[] {
  const inIe = tags.filter(({ tag }) => tag.ieVersions.includes(9))
  return tags.flatMap((link) => {
    const split = link.tag.isSeenByModern && site.splitsWithWholeCopy(link.route.fileName).at(-1)
    if (!split || !split.conditional!.pages.has(page)) return []
    if (!inIe.includes(link) && sheetsAmong(loadsOf(inIe)).has(split.sheet.fileName)) return []
    const message = `${page} no longer gives IE 6–9 the parts in place of ${link.route.fileName}. Find the plugin that minifies HTML, and make it keep conditional comments.`
    return site.fault({ split, at: link.route.at, code: 'unloaded-part', message })
  })
}

export function checkPage(site: Site, loader: Loader, page: string): Fault[] {
  const { resolve, ...sheets } = site.scripts.open(page)
  const tags = sheets.tags
    .filter((tag) => !tag.isInTemplate && (tag.isSheet || isDeferred(tag)))
    .map((tag) => loadTag(loader, page, tag, resolve))

  const seenBy = (browser: Browser): LoadedTag[] =>
    tags.filter(({ tag }) => (browser === 'modern' ? tag.isSeenByModern : tag.ieVersions.includes(browser)))
  const alike = groupBy(BROWSERS, (browser) =>
    seenBy(browser)
      .map(({ tag }) => tag.start)
      .join(),
  )
  return [
    ...[...alike.values()].flatMap((browsers) =>
      checkTags(site, seenBy(browsers[0]!))
        .filter((fault) => browsers.includes('modern') || !fault.sparesIe)
        .map((fault) => ({ ...fault, browsers })),
    ),
    ...checkConditional(site, page, tags),
    ...sheets.scripts.flatMap(({ text, start }) =>
      checkInlineScript(site, loader, { code: text, at: { fileName: page, offset: start } }, resolve),
    ),
  ]
}
