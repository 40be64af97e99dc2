import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.ts'

const CODE_NAME = /^(code|pluginCode)$/

/** The name of the property, variable or parameter that an expression is given to. */
function receiverOf(node: ts.Node, checker: ts.TypeChecker): string | undefined {
  const { parent } = node
  if (ts.isConditionalExpression(parent))
    return node === parent.condition ? undefined : receiverOf(parent, checker)
  if (ts.isPropertyAssignment(parent) || ts.isParameter(parent) || ts.isVariableDeclaration(parent)) {
    return parent.name.getText()
  }
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined
  const index = parent.arguments?.indexOf(node as ts.Expression) ?? -1
  return checker.getResolvedSignature(parent)?.parameters[index]?.name
}

/** What a literal can be. `cannot-${action}` gives one text for each member of the type of `action`. */
function textsOf(node: ts.Node, checker: ts.TypeChecker): string[] {
  if (ts.isStringLiteral(node)) return [node.text]
  if (!ts.isTemplateExpression(node) || node.templateSpans.length > 1) return []
  const [{ expression, literal }] = node.templateSpans
  const type = checker.getTypeAtLocation(expression)
  const members = type.isUnion() ? type.types.filter((member) => member.isStringLiteral()) : []
  return members.map(({ value }) => node.head.text + value + literal.text)
}

/** Every string that the source gives to something named `code`, found by the type checker. */
function codesInSource(): string[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  const codes = new Set<string>()
  const visit = (node: ts.Node) => {
    const words = textsOf(node, checker).filter((text) => /^[a-z][a-z-]+$/.test(text))
    if (words.length > 0 && CODE_NAME.test(receiverOf(node, checker) ?? ''))
      words.forEach((word) => codes.add(word))
    ts.forEachChild(node, visit)
  }
  for (const fileName of fileNames) visit(program.getSourceFile(fileName)!)
  return [...codes].sort()
}

test('the diagnostics page lists every code once, and no other', () => {
  const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8')
  const listed = [...page.matchAll(/^\| `([a-z-]+)` +\|/gm)].map(([, code]) => code)
  expect(listed.sort()).toEqual(codesInSource())
})
