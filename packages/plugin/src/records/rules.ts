import type { Load } from '@css-splitter/site/links'
import type { PluginSettings } from '../options/settings.ts'

/** What the plugin needs to know of a framework or another plugin that takes part in the build: a host. */
export interface HostTraits {
  /** As its users know it, such as `'Astro'`. */
  name: string
  /** It would break any split, so none is made. This is the one warning, with the reason and the remedy. */
  disabledBecause?: string
  /** Imports may not work. With `load` unset, parts are linked; otherwise the delivery check decides. */
  prefersLinks?: boolean
  /** It writes the pages' links itself: one for each of a chunk's CSS files, with no `media` or conditional comment. */
  writesLinks?: boolean
  /** It links every file in a manifest record's `css`, in order. `writesLinks` implies this. */
  linksAllCss?: boolean
  /** Its template helper links only the `file` of a CSS input, which `linkInputs` would leave without rules. */
  linksOnlyFileOfInputs?: boolean
  /** Its pages run no inline script, and so no import map, as in a browser extension. */
  refusesImportMap?: boolean
  /** It preloads the files in a chunk's `importedAssets`, so imported parts must not be among them. */
  linksImportedAssets?: boolean
  /** Browsers get the CSS of its server build. */
  publishesServerCss?: boolean
  /** It reads the chunks' `importedCss` ahead of a user's plugins, so parts must be there before that. */
  readsImportedCssEarly?: boolean
  /** It writes CSS, or the names of CSS files, into scripts after they are hashed. `writesLinks` implies this. */
  copiesCssIntoScripts?: boolean
  /** Whether `importedCss` must keep each stylesheet's own file, even when parts are linked. */
  needsOwnFiles?(isServer: boolean): boolean
}

/** What the options, the bundler's config and the hosts allow, for every stylesheet of a build. */
export interface Rules {
  settings: PluginSettings
  load: Load
  /** Whether parts may take a stylesheet's place in `importedCss`, and so in preload lists and manifests. */
  listsParts: boolean
  /** Whether that holds for a CSS input too. */
  linksInputs: boolean
  /** Whether an `@import` may fail to load, as under a CSP nonce. */
  needsLinks: boolean
  /** Whether this is the build for a server, or for prerendering. */
  isServer: boolean
  /** Whether browsers get this build's CSS. Most frameworks discard that of their server's build. */
  isPublished: boolean
  hasPreloadLists: boolean
  hasManifest: boolean
  /** The project's folder. */
  root: string
  /** The framework that writes the pages' links, if one does. */
  linkWriter: string | undefined
  /** Why nothing is split, if a host would break any split. */
  disabledBecause: string | undefined
}

/** Whether a page that would pass IE's limit on stylesheets goes back to imports. Otherwise it gets a warning. */
export function keepsIeLimit({ load, settings }: Rules): boolean {
  return load === 'conditional' || (load === 'link' && Boolean(settings.legacy))
}
