// An HTTP/2 server on the loopback address, behind a modelled slow line. Throttling in the browser will not
// do: it shares the line evenly, where a real server can send what blocks rendering first.
import { once } from 'node:events'
import { createSecureServer } from 'node:http2'
import { extname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { generate } from 'selfsigned'
import { CONTENT_TYPES } from '../content-types.js'

const ROUND_TRIP_MS = 150
const BYTES_PER_MS = 200
const PACKET_BYTES = 1400
// https://www.rfc-editor.org/rfc/rfc9218#section-4.1: from 0, the most urgent, to 7.
const DEFAULT_URGENCY = 3

const { private: key, cert } = await generate([{ name: 'commonName', value: '127.0.0.1' }], {
  keyType: 'ec',
  algorithm: 'sha256',
})

/** Sends the waiting answers a packet at a time, at the line's rate. */
class Line {
  #waiting = []
  #honoursPriority

  constructor(honoursPriority) {
    this.#honoursPriority = honoursPriority
  }

  send(answer) {
    if (this.#waiting.push(answer) === 1) this.#drain()
  }

  /** The oldest of the most urgent answers; or, without priorities, each answer in turn. */
  #next() {
    if (this.#honoursPriority) this.#waiting.sort((a, b) => a.urgency - b.urgency)
    else this.#waiting.push(this.#waiting.shift())
    return this.#waiting[0]
  }

  async #drain() {
    // The line keeps its own clock, so that late timers do not add up.
    let clock = performance.now()
    while (this.#waiting.length > 0) {
      const answer = this.#next()
      const packet = answer.body.subarray(0, PACKET_BYTES)
      answer.body = answer.body.subarray(PACKET_BYTES)
      clock += packet.length / BYTES_PER_MS
      if (clock > performance.now()) await sleep(clock - performance.now())
      const { stream } = answer
      if (stream.writable) stream.write(packet)
      if (stream.writable && answer.body.length > 0) continue
      stream.end()
      this.#waiting.splice(this.#waiting.indexOf(answer), 1)
    }
  }
}

/** Serves a Map of file names and their text, compressed by the codec. */
export async function serveSlowly(files, { codec, honoursPriority = true }) {
  const bodies = new Map([...files].map(([name, text]) => [`/${name}`, codec.compress(text)]))
  const server = createSecureServer({ key, cert })
  server.on('session', (session) => {
    const line = new Line(honoursPriority)
    session.on('stream', async (stream, { ':path': path, priority = '' }) => {
      // The browser leaves as soon as it has painted.
      stream.on('error', () => {})
      await sleep(ROUND_TRIP_MS)
      if (!stream.writable) return
      const body = bodies.get(path)
      if (!body) return stream.respond({ ':status': 404 }, { endStream: true })
      stream.respond({ 'content-type': CONTENT_TYPES[extname(path)], 'content-encoding': codec.encoding })
      const urgency = Number(/\bu=(\d)/.exec(priority)?.[1] ?? DEFAULT_URGENCY)
      line.send({ stream, body, urgency })
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `https://127.0.0.1:${server.address().port}`, close: () => server.close() }
}
