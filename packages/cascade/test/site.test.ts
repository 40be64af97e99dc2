import { win32 } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { isLocalFile, resolveAddress, siteAt } from '../src/sheets/site.ts'

const urlOf = (path: string) => pathToFileURL(path, { windows: true })

test.each(['\\\\server\\share\\my site', 'D:\\my site'])('on Windows, a site in %s is local', (folder) => {
  const site = { ...siteAt(urlOf(folder)), isConfined: true }
  const page = urlOf(win32.join(folder, 'docs', 'index.html'))
  for (const address of ['/a.css', '../a.css', '..\\..\\a.css']) {
    const url = resolveAddress(address, page, site)!
    expect([fileURLToPath(url, { windows: true }), isLocalFile(url, site)]).toEqual([
      win32.join(folder, 'a.css'),
      true,
    ])
  }
  for (const path of ['\\\\server\\other\\a.css', '\\\\elsewhere\\share\\a.css', 'C:\\a.css']) {
    expect(resolveAddress(urlOf(path).href, page, site)).toBeUndefined()
  }
  expect(isLocalFile(urlOf('\\\\elsewhere\\share\\a.css'), site)).toBe(false)
})
