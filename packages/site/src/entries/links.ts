// Resolving addresses and replacing links, for the plugin.
export { Addresses, type Base, isRemote, pathOf } from '../addresses.ts'
export { type LinkedPage, type Load, PageLinks, type Replacement } from '../links/page-links.ts'
export { PAGE, STYLESHEET } from '../files.ts'
export { sheetsToLeaveImported } from '../links/sheet-limit.ts'
export { preloadListsIn, sheetsNamedIn } from '../mentions.ts'
export { HASH_LENGTH } from '@css-splitter/core/splitting'
export { hashIn } from '../part-hash.ts'
