// Resolving addresses and replacing links, for the plugin.
export { Addresses, type Base, isRemote, pathOf } from '../addresses.ts'
export { PAGE, STYLESHEET } from '../files.ts'
export { type LinkedPage, type Linking, type Load, replaceLinks } from '../links/replace.ts'
export { sheetsToLeaveImported } from '../links/sheet-limit.ts'
