import './palette.css'

const COLOURS = ['red', 'orange', 'yellow', 'olive', 'green', 'teal', 'blue', 'violet']

export function showPalette(container: Element): void {
  const swatches = COLOURS.map((colour) => `<li class="ui ${colour} label">${colour}</li>`)
  container.innerHTML = `
    <section class="palette">
      <h2>The lazy view</h2>
      <p>Its script and its own stylesheet came just now. That stylesheet is within the limits, so it stays one file.</p>
      <ul>${swatches.join('')}</ul>
    </section>`
}
