import { ms, printTable } from '../table.js'
import { node } from '../timing.js'

const METHOD = `The time that \`split\` takes to refuse each input, given as bytes, in a new process with \`--max-old-space-size=256\`.
The last input is the worst found: the fault is at the very end, and the text is not ASCII.`

export default function refusal() {
  const inputs = {
    size: '129 MB',
    nesting: '1 MB of `(`',
    'late nesting': '120 MB of rules, then deep nesting',
  }
  const rows = Object.entries(inputs).map(([kind, name]) => {
    const result = JSON.parse(node(['--max-old-space-size=256'], 'child.js', 'refusal', kind))
    return [name, `\`${result.code}\``, ms(result.ms)]
  })
  printTable('Refusals, with a 256 MB heap', ['Input', 'Error', 'Time'], rows, METHOD)
}
