'use client'
import { useEffect } from 'react'

export function Ready() {
  useEffect(() => {
    document.body.dataset.ready = ''
  })
  return null
}
