import '../styles/global.css'

export default {
  matches: ['http://127.0.0.1/base/'],
  main() {
    document.body.dataset.ready = chrome.runtime.id
  },
}
