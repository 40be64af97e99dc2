// Reading a page's stylesheet tags and conditional comments, for the plugin, the cascade and the CLI.
export { type Browser, IE_VERSIONS, markupForIe } from '../page/conditional-comments.ts'
export { bringsCss, readPageSheets } from '../page/sheets.ts'
