// Which sheets a page has, for the plugin. It loads parse5, so import it only when a page must be read.
export type { Span } from '../document/element.ts'
export { type PageSheets, readPageSheets, type SheetTag } from '../sheets/page-sheets.ts'
