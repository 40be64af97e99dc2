import './styles/global.css'

document.body.dataset.ready = chrome.runtime.id
