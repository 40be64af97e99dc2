import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import { canonicalPath, isWithin, realPath, shownPath } from '../files/paths.ts'
import type { WritePlan } from './plan.ts'
import type { SplitRequest } from './request.ts'

/** The files that a run reads, by their canonical paths and by those of what they link to. */
export function inputsByCanonicalPath(
  plans: readonly WritePlan[],
  request: SplitRequest,
): Map<string, string> {
  const paths = plans.flatMap(({ sheet }) => [...sheet.inputs.keys()])
  if (request.configPath) paths.push(request.configPath)
  return new Map(paths.flatMap((path) => [path, realPath(path)].map((alias) => [canonicalPath(alias), path])))
}

/** Why the plans must not be carried out: the first reason for each sheet, and for the report. */
export function findConflicts(
  plans: readonly WritePlan[],
  request: SplitRequest,
  inputs: Map<string, string>,
): Diagnostic[] {
  const show = (path: string): string => shownPath(request.cwd, path)
  const sourceFolders = new Set(plans.map(({ sheet }) => realPath(dirname(sheet.source.path))))
  // In lower case throughout, as the output may be served from a disk that ignores case.
  const fileOwners = new Map<string, string>()
  const folderOwners = new Map<string, string>()

  const overwritten = (path: string): string | undefined => {
    const input = inputs.get(canonicalPath(path))
    return input && `${show(path)} would overwrite the source ${show(input)}.`
  }
  const claim = (path: string, owner: string): string | undefined => {
    const key = canonicalPath(path).normalize().toLowerCase()
    let rival = fileOwners.get(key) ?? folderOwners.get(key)
    fileOwners.set(key, owner)
    for (let folder = dirname(key); !folderOwners.has(folder); folder = dirname(folder)) {
      rival ??= fileOwners.get(folder)
      folderOwners.set(folder, owner)
    }
    return rival && `${show(path)} has the name of an output of ${rival} (case is ignored).`
  }

  const conflictOf = ({ sheet, files, earlier, ownsEntry }: WritePlan): string | undefined => {
    const { entryPath, source } = sheet
    if (!isWithin(request.outDir, entryPath))
      return `${show(entryPath)} is outside --out-dir. Rename the source.`
    const known = new Set([...earlier, `${entryPath}.map`])
    if (ownsEntry || request.force) known.add(entryPath)
    const isAmongSources = sourceFolders.has(realPath(dirname(entryPath)))
    for (const { path, isCurrent } of files) {
      const flag = path === entryPath ? '--output-file-name-pattern' : '--output-part-name-pattern'
      const loss = overwritten(path)
      if (loss) {
        const mayBeOutput = path === entryPath && inputs.get(canonicalPath(path)) !== source.path
        const hint = mayBeOutput ? ', or --exclude that file and add --force if it is an earlier output' : ''
        return `${loss} Change --out-dir or ${flag}${hint}.`
      }
      if (isAmongSources && !isCurrent && !known.has(path) && existsSync(path)) {
        const [kind, remedy] =
          path === entryPath ? ['entry', 'add --force to replace it'] : ['part', 'remove it']
        return `${show(path)} would overwrite a file beside the sources that is not an earlier ${kind}. Change --out-dir or ${flag}, or ${remedy}.`
      }
      const clash = claim(path, source.shown)
      if (clash) return `${clash} Rename a source, name a folder that holds both, or change ${flag}.`
    }
    return undefined
  }

  const conflicts = plans.flatMap((plan) => {
    const conflict = conflictOf(plan)
    return conflict ? [unplaced('usage', `Its output ${conflict}`, plan.sheet.source.shown)] : []
  })
  const report =
    request.reportPath && (overwritten(request.reportPath) ?? claim(request.reportPath, '--report'))
  if (report) conflicts.push(unplaced('usage', `The report ${report} Give --report another name.`))
  return conflicts
}
