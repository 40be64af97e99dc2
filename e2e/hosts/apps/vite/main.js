import './styles/global.css'

async function showNested() {
  const { heading } = await import('./nested.js')
  document.body.append(heading())
}

async function start() {
  document.querySelector('a').addEventListener('click', (event) => {
    event.preventDefault()
    history.pushState(null, '', event.target.href)
    showNested()
  })
  if (location.pathname.includes('nested')) await showNested()
  document.body.dataset.ready = ''
}

start()
