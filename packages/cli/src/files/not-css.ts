import { extname } from 'node:path'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { decodeText } from './read.ts'

/** A kind of file that people take for a stylesheet. Almost any text passes for CSS with faults in it. */
interface OtherFormat {
  name: string
  remedy: string
  extensions: string[]
  /** Matches the file's opening text, whatever the file is called. */
  opening?: RegExp
  /** Matches its first bytes, in hexadecimal. */
  signature?: RegExp
}

const COMPILE = 'Compile it, and give the CSS that comes out.'
const GIVE_SHEETS = 'Give only stylesheets, or the folder that holds them.'
const BUILD = 'Build the site, and give the .css files that come out.'

const FORMATS: OtherFormat[] = [
  { name: 'Sass', remedy: COMPILE, extensions: ['scss', 'sass'] },
  { name: 'Less', remedy: COMPILE, extensions: ['less'] },
  { name: 'Stylus', remedy: COMPILE, extensions: ['styl', 'stylus'] },
  {
    name: 'an HTML page',
    remedy: 'Give the stylesheets that it links, or run "css-splitter check" on it.',
    extensions: ['html', 'htm', 'xhtml'],
    opening: /^\s*(?:<!--[^>]*>\s*)*<(?:!doctype|html|head|body)\b/i,
  },
  { name: 'a component', remedy: BUILD, extensions: ['vue', 'svelte', 'astro', 'jsx', 'tsx'] },
  { name: 'a script', remedy: BUILD, extensions: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'] },
  {
    name: 'a server template',
    remedy: 'Give the CSS that it prints.',
    extensions: ['php', 'erb', 'jsp', 'twig', 'liquid', 'cshtml'],
    opening: /^\s*<\?php\b/i,
  },
  { name: 'a source map', remedy: 'Give the stylesheet that it belongs to.', extensions: ['map'] },
  {
    name: 'JSON',
    remedy: 'Give a stylesheet, and give options to --config.',
    extensions: ['json'],
    opening: /^\s*(?:\[\s*)?\{\s*"/,
  },
  { name: 'a data file', remedy: GIVE_SHEETS, extensions: ['yml', 'yaml', 'toml', 'csv'] },
  {
    name: 'a Git LFS pointer',
    remedy: 'Run "git lfs pull" to fetch the stylesheet.',
    extensions: [],
    opening: /^version https:\/\/git-lfs\./,
  },
  { name: 'XML', remedy: GIVE_SHEETS, extensions: ['xml', 'svg'], opening: /^\s*<(?:\?xml|svg)\b/i },
  {
    name: 'a compressed file',
    remedy: 'Unpack it, and give the CSS inside.',
    extensions: ['gz', 'tgz', 'br', 'zst', 'zip', 'jar'],
    signature: /^(?:1f8b|28b52ffd|504b0304)/,
  },
  {
    name: 'an image or a font',
    remedy: GIVE_SHEETS,
    extensions: ['png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'ico', 'woff', 'woff2', 'ttf', 'otf', 'eot'],
    opening: /^(?:GIF8[79]a|wOF[F2]\0|wOF[F2]OTTO|RIFF.{1,4}WEBP)/s,
    signature: /^(?:89504e47|ffd8ff)/,
  },
  {
    name: 'a document',
    remedy: 'Save the CSS in it as plain text, in a .css file.',
    extensions: ['md', 'pdf', 'rtf', 'doc', 'docx'],
    opening: /^(?:%PDF-|\{\\rtf)/,
  },
]

const OPENING_BYTES = 1024

function formatOf(bytes: Buffer, shown: string): OtherFormat | undefined {
  const extension = extname(shown).slice(1).toLowerCase()
  const text = decodeText(bytes.subarray(0, OPENING_BYTES))
  const hex = bytes.toString('hex', 0, 4)
  return (
    FORMATS.find(({ extensions }) => extensions.includes(extension)) ??
    FORMATS.find(({ opening, signature }) => opening?.test(text) || signature?.test(hex))
  )
}

/** Throws if a file's name or first bytes show it to be something else than CSS. */
export function assertIsCss(bytes: Buffer, shown: string): void {
  const format = formatOf(bytes, shown)
  if (!format) return
  throw unplacedError('not-css', `This is ${format.name}, not CSS. ${format.remedy}`, shown)
}
