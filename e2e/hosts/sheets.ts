// The stylesheets of every fixture. They are small, so the builds run with a small limit.

export const MAX_SELECTORS = 150

/** How many rules each large sheet has. */
export const WHOLE_SHEET = 311

const IMAGE = `<svg xmlns="http://www.w3.org/2000/svg"><desc>${'Too large to inline. '.repeat(250)}</desc></svg>`

/** Each rule overrides the one before it, so a part out of order changes a computed value. */
function rules(name: string, from: number, to: number) {
  const numbers = Array.from({ length: to - from }, (_, index) => from + index)
  return numbers.map((n) => `.probe:not(.${name}${n}){--${name}${n}:own;--${name}${n + 1}:early}`).join('\n')
}

/** Its last part is small enough for a host to inline, and has a `url()`. */
function sheet(name: string, color: string) {
  return `${rules(name, 0, 200)}
@media (min-width: 900px) {${rules(name, 200, 300)}}
${rules(name, 300, 310)}
.probe:not(.${name}){color:${color};background-image:url(./image.svg)}`
}

export const SHEETS = {
  'styles/global.css': sheet('global', 'red'),
  'styles/route.css': sheet('route', 'green'),
  'styles/script.css': sheet('script', 'blue'),
  'styles/lazy.css': sheet('lazy', 'teal'),
  'styles/small.css': '.probe:not(.small){color:purple}',
  'styles/image.svg': IMAGE,
}
