import path from './styles/global.css?url'

const link = Object.assign(document.createElement('link'), {
  rel: 'stylesheet',
  crossOrigin: 'anonymous',
  href: chrome.runtime.getURL(path),
})
for (const event of ['load', 'error'])
  link.addEventListener(event, () => (document.body.dataset.ready = chrome.runtime.id))
document.head.append(link)
