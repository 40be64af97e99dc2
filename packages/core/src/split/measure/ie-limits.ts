/** How many selectors of a sheet IE 6–9 reads. */
export const IE_SELECTOR_LIMIT = 4095
/** How many of a page's `<link>` and `<style>` sheets it reads. */
export const IE_SHEET_LIMIT = 31
/** How many of a sheet's imports it follows. */
export const IE_IMPORT_LIMIT = 31
/** How many levels of imports it surely follows. Microsoft's pages disagree on a fourth, and none has a fifth. */
export const IE_SAFE_DEPTH = 3
