// npm run bench [-- section…]: each file in sections/ prints its tables.
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { basename } from 'node:path'

const sections = readdirSync(new URL('sections', import.meta.url)).map((file) => basename(file, '.js'))
// `cache` stands for `cache-app` and `cache-libraries`, and so on.
const sectionsOf = (name) => sections.filter((section) => section === name || section.startsWith(`${name}-`))
const chosen = process.argv.length > 2 ? process.argv.slice(2) : sections
const unknown = chosen.find((name) => sectionsOf(name).length === 0)
if (unknown) {
  console.error(`Unknown section "${unknown}". The sections are ${sections.join(', ')}.`)
  process.exit(2)
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of chosen.flatMap(sectionsOf)) {
  const { default: run } = await import(`./sections/${name}.js`)
  await run()
}
