import type { ResolvedConfig } from 'vite'
import type { Host, HostDetector } from './host.ts'

const DETECTORS: HostDetector[] = []

export function detectHosts(config: ResolvedConfig): Host[] {
  return DETECTORS.flatMap((detect) => detect(config) ?? [])
}
