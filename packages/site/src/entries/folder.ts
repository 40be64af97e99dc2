// Listing a folder, for the commands that need nothing else of a site and should not wait for it to load.
export { listFolder, versionOf } from '../folder.ts'
