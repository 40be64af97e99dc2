import { posix } from 'node:path'
import type { SheetTag } from '@css-splitter/cascade/page-sheets'
import { unplaced } from '@css-splitter/core/diagnostics'
import { dataUrlText } from '@css-splitter/core/splitting'
import { fileEnding, isRemote } from '../address.ts'
import { isScripted, readPage } from '../deliver/tags.ts'
import { excessOf, liveImports } from './css.ts'
import { checkOnce, checkOrder } from './order.ts'
import { checkInlined, INLINED_REMEDY, mentionedFiles } from './scripts.ts'
import type { Applied, Site } from './site.ts'

interface Page {
  name: string
  /** The address that the page's relative ones start from, if it has a `<base>`. */
  baseHref: string | undefined
}

function inPage({ baseHref }: Page, address: string): string {
  const isRelative = !isRemote(address) && !address.startsWith('/')
  return baseHref && isRelative ? baseHref.replace(/[^/]*$/, '') + address : address
}

function linkedFile(site: Site, page: Page, tag: SheetTag): string | undefined {
  const href = inPage(page, tag.attributes.get('href') ?? '')
  if (isRemote(href) && site.bundled.serving === 'in-place') return undefined
  const exact = site.fileAt(href, page.name)
  // A backend may serve the page from another folder than the one it was written to.
  const file = exact && site.files.has(exact) ? exact : (fileEnding(href, site.entryOf) ?? exact)
  const mayBeGone = isRemote(href) || site.bundled.serving === 'maybe'
  return file && mayBeGone && site.isDiscarded(file) ? undefined : file
}

/** The CSS that a tag holds itself: as a `<style>`, or in a `data:` address. */
function inlineCss({ name, text, attributes }: SheetTag): string | undefined {
  return name === 'style' ? text : dataUrlText(attributes.get('href')?.split('#')[0])
}

/**
 * Critical-CSS plugins load a sheet by a preload that a script turns on, and repeat it in `<noscript>`.
 * Those are ways to load it once, so of a file's links only the most direct count.
 */
function loadingTags(tags: SheetTag[]): SheetTag[] {
  const isScriptedPreload = ({ attributes }: SheetTag): boolean =>
    attributes.get('as') === 'style' && attributes.has('onload')
  const ways = [
    tags.filter((tag) => tag.isSheet && !tag.isInNoscript),
    tags.filter((tag) => !tag.isSheet && isScriptedPreload(tag)),
    tags.filter((tag) => tag.isSheet && tag.isInNoscript),
  ]
  const hrefOf = (tag: SheetTag): string | undefined => tag.attributes.get('href')
  const loaded = new Set<string | undefined>()
  const loading = ways.flatMap((way) => {
    const fresh = way.filter((tag) => !loaded.has(hrefOf(tag)))
    for (const tag of fresh) loaded.add(hrefOf(tag))
    return fresh
  })
  return loading.sort((one, other) => one.start - other.start)
}

function checkTags(site: Site, page: Page, tags: SheetTag[]): Applied[] {
  const applied: Applied[] = []
  const linked: string[] = []
  const strays: string[] = []
  for (const tag of loadingTags(tags)) {
    const css = inlineCss(tag)
    if (css === undefined) {
      const file = linkedFile(site, page, tag)
      if (file) applied.push(...site.load(file, page.name))
      // A link that a script switches is one more use of the sheet, as it is without the plugin.
      if (file && !isScripted(tag)) linked.push(file)
      continue
    }
    const label = `a <${tag.name}> in ${page.name}`
    for (const address of liveImports(css, site.output.settings.core)) {
      const file = site.fileAt(inPage(page, address), page.name)
      const isReached = file && site.files.has(file) && (tag.name === 'style' || isRemote(address))
      if (isReached) applied.push(...site.load(file, label))
      else if (site.namedBy(address)) strays.push(address)
    }
    applied.push({ label, css })
  }
  checkOnce(site, page.name, linked)
  checkOrder(site, page.name, applied)

  for (const address of strays) {
    const named = site.namedBy(address)!
    const cause = `The entry was copied into ${page.name}, where its import of "${address}" does not lead to that file.`
    if (!applied.some(({ written }) => written === named)) site.fail(named, cause, INLINED_REMEDY)
    if (address !== strays[0]) continue
    const message = `${cause} The page also links the sheet, so this only costs failed requests. Use load: 'link'.`
    site.warnings.push(unplaced('stray-imports', message, site.entryOf.get(named)!))
  }
  return applied
}

/** Under `load: 'conditional'`, old IE must get the parts of each sheet that other browsers get whole. */
function checkConditional(site: Site, page: Page, modern: Applied[], ie: Applied[]): void {
  for (const { entry, whole } of site.output.conditional.filter((link) => link.page === page.name)) {
    if (!site.entryOf.has(entry) || !modern.some(({ label }) => label === whole)) continue
    const hasParts = ie.some(({ written }) => written && site.output.filesOf(entry).includes(written))
    if (hasParts && !ie.some(({ label }) => label === whole)) continue
    const remedy = 'Find the plugin that minifies HTML, and make it keep conditional comments.'
    site.fail(entry, `${page.name} no longer gives IE 6–9 the parts in place of ${whole}.`, remedy)
  }
}

/** Whether a page only names entries, in an output whose CSS is as it was written. It then needs no parser. */
function isPlain(site: Site, html: string): boolean {
  if (!site.isUntouched || site.output.conditional.length > 0 || /@import|data:text\/css/i.test(html))
    return false
  const styles = [...html.matchAll(/<style[^>]*>([^]*?)<\/style/gi)]
  if (styles.some(([, css]) => excessOf(css!, site.output.settings.core))) return false
  return mentionedFiles(site, html).every((name) => site.output.parts.has(name))
}

/** The markup that decides which sheets a page loads. A site's many prerendered pages differ little in it. */
const DECIDING_MARKUP = new RegExp(
  [
    '<(?:link|base)[^>]*>|<style[^]*?</style',
    '</?(?:noscript|template)',
    // Conditional comments, and comments that hold a sheet.
    String.raw`<!(?:--)?\[(?:if|endif)[^>]*>|<!--(?:(?!-->)[^])*?<(?:link|style)[^]*?-->`,
  ].join('|'),
  'gi',
)

export async function checkPages(site: Site): Promise<void> {
  const seen = new Set<string>()
  for (const name of site.pages) {
    const html = site.files.text(name) ?? ''
    if (isPlain(site, html)) continue
    for (const [script] of html.matchAll(/<script[^]*?<\/script/gi)) checkInlined(site, name, script)
    const depth = posix.dirname(name).replace(/[^/.]+/g, 'x')
    const shape = [depth, ...(html.match(DECIDING_MARKUP) ?? [])].join()
    if (seen.has(shape)) continue
    seen.add(shape)

    const { tags, baseHref } = await readPage(html)
    const page = { name, baseHref }
    const inDocument = tags.filter((tag) => !tag.isInTemplate)
    const modernTags = inDocument.filter((tag) => tag.isSeenByModern)
    const ieTags = inDocument.filter((tag) => tag.ieVersions.includes(9))
    checkConditional(site, page, checkTags(site, page, modernTags), checkTags(site, page, ieTags))
  }
}
