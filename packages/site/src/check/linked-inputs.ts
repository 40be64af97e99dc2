// Under the plugin's `linkInputs`, the `file` of a CSS input holds no rules, and the manifest lists its parts in `css`.

import { groupBy } from '@css-splitter/core/collections'
import { isPlainObject } from '@css-splitter/core/options'
import { rulesOf, treeOf } from '../css.ts'
import { PAGE, STYLESHEET } from '../files.ts'
import { isLinkedByBackend, parseJson } from '../mentions.ts'
import type { Finding } from './finding.ts'
import type { Site } from './site.ts'

const MANIFEST = /(^|\/)manifest\.json$/

interface LinkedInput {
  file: string
  css: string[]
}

function linkedInputsIn({ files }: Site, manifest: string): LinkedInput[] {
  const json = parseJson(files.text(manifest) ?? '')
  return Object.values(isPlainObject(json) ? json : {}).flatMap((record) => {
    if (!isLinkedByBackend(record) || !Array.isArray(record.css)) return []
    const [file, css] = [String(record.file), record.css.map(String)]
    const text = STYLESHEET.test(file) && css.length > 0 ? files.text(file) : undefined
    return text !== undefined && rulesOf(treeOf(text)).length === 0 ? { file, css } : []
  })
}

/** Finds a page that links such a `file` and none of its parts. One that links some is checked like any other. */
export function checkLinkedInputs(site: Site): Finding[] {
  const manifests = [...site.files.names].filter((name) => MANIFEST.test(name))
  // Inputs share one `file` if names are only hashes.
  const inputs = groupBy(
    manifests.flatMap((name) => linkedInputsIn(site, name)),
    ({ file }) => file,
  )
  return (inputs.size > 0 ? site.startsOf(PAGE) : []).flatMap((page) => {
    const { tags, resolve } = site.scripts.open(page)
    const linked = new Map(tags.map((tag) => [resolve(tag.attributes.get('href') ?? ''), tag]))
    return [...inputs].flatMap(([file, records]): Finding | never[] => {
      const link = linked.get(file)
      if (!link || records.some(({ css }) => css.some((part) => linked.has(part)))) return []
      const message = `${page} links ${file}, which holds no rules, and none of the files that the manifest lists under its css. Link every file in css, in order, or turn linkInputs off.`
      const diagnostic = site.diagnostic({ fileName: page, offset: link.start }, 'unloaded-part', message)
      return { ...diagnostic, verdict: 'broken', sheet: file, start: page }
    })
  })
}
