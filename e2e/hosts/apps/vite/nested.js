import './styles/route.css'
import './styles/small.css'

export const heading = () =>
  Object.assign(document.createElement('h1'), { id: 'nested', textContent: 'Nested' })
