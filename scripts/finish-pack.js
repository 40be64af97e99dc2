// `postpack`: replaces the tarball with one whose package.json is fit to publish. The root's own must stay private,
// with its workspaces and `prepare`, for installs from a git URL. It is never edited, so a failed pack changes nothing.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const { INIT_CWD = '.', npm_command: command, npm_config_dry_run: dryRun } = process.env
const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const tarballName = `${manifest.name}-${manifest.version}.tgz`
const tarball = resolve(INIT_CWD, process.env.npm_config_pack_destination ?? '.', tarballName)

function publishedManifest() {
  const published = {
    ...manifest,
    sideEffects: manifest.sideEffects.filter((path) => path.startsWith('./dist/')),
  }
  for (const field of ['private', 'workspaces', 'scripts', 'devDependencies']) delete published[field]
  return published
}

function repack() {
  // No tarball is better than one that cannot be published.
  rmSync(tarball)
  const folder = mkdtempSync(join(tmpdir(), 'css-splitter-pack-'))
  try {
    for (const name of [...manifest.files, 'README.md', 'LICENSE'])
      cpSync(name, join(folder, name), { recursive: true })
    writeFileSync(join(folder, 'package.json'), `${JSON.stringify(publishedManifest(), null, 2)}\n`)
    // The outer npm's settings would apply here too, and its output must stay its own.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)))
    execFileSync(process.execPath, [process.env.npm_execpath, 'pack'], { cwd: folder, env, stdio: 'pipe' })
    cpSync(join(folder, tarballName), tarball)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

// Package managers also run this script where they write no tarball, as when they install from a git URL.
const isNpm = process.env.npm_config_user_agent?.startsWith('npm/')
if (isNpm && command === 'pack' && dryRun !== 'true' && existsSync(tarball)) repack()
