#!/usr/bin/env node
import module from 'node:module'

// From Node 22.8, this keeps compiled code between runs, for the modules that are loaded after it.
if ('enableCompileCache' in module && typeof module.enableCompileCache === 'function')
  module.enableCompileCache()
const { run } = await import('./run.ts')

process.exitCode = await run(process)
