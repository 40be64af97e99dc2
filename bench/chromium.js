import { chromium } from 'playwright'
import {
  CHROMIUM,
  chromiumOptions,
  findOrInstallBrowser,
  missingBrowserMessage,
} from '../scripts/browsers.js'

export function launchChromium() {
  if (!findOrInstallBrowser(CHROMIUM)) throw new Error(missingBrowserMessage(CHROMIUM))
  return chromium.launch(chromiumOptions())
}
