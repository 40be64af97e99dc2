// Small pages with what lightningcss reads otherwise than Chromium, and with siblings and positions.

import { type Case, perRule } from './case.ts'

const SIBLINGS = `<div><p class="a"></p><b></b><p><i class="a"></i><i></i></p><b class="a"><u><i></i></u></b><p></p><u></u></div>
<div><b></b><p class="a"></p></div>`

const importing = (sheets: string[]): Case => ({
  html: `<!doctype html>${sheets.map((_, index) => `<link rel="stylesheet" href="${index}.css">`).join('')}${sheets.map((_, index) => `<p id="n${index}"></p>`).join('')}`,
  files: Object.fromEntries(
    sheets.flatMap((css, index) => [
      [`${index}.css`, css.replace('G', `g${index}.css`)],
      [`g${index}.css`, `#n${index}{color:green}`],
    ]),
  ),
  properties: ['color'],
})

export const DOUBT_CASES: Record<string, Case> = {
  'lists with a doubtful selector': perRule(`
    p,details::details-content::before@
    p,::search-text:current@
    p,::picker(select):popover-open@
    p,a::scroll-marker:target-current@
    p,li::before::marker@
    p,::selection:window-inactive@
    p,a:has(::before)@
    p,a::before:hover@
    p,:lang("fr")@
    p:is(:lang("fr"),.y)@
    div:has(p,..a)@
    div:has(:is(:has(span),#none))@
    div{p,::search-text:current@}
    div{&p@}`),
  'media queries with an unknown test': perRule(`
    @media (min-width:700px) or (min-zoom:120%){p@}
    @media (min-width:7000px) or (min-zoom:120%){p@}
    @media not ((min-width:7000px) and (min-zoom:120%)){p@}
    @media not (min-zoom:120%){p@}
    @media oops(1) or (color){p@}
    @media ((a b c) or (color)) and (hover){p@}
    @media (color) and (hover) or (grid){p@}
    @media screen and (color) or (grid){p@}
    @media screen and not (grid){p@}
    @media not tv and (oops){p@}
    @media not layer{p@}
    @media only (color){p@}
    @media screen and(color){p@}
    @media ,screen{p@}
    @media ,{p@}
    @media (min-width:calc(2 * 100px)){p@}
    @media (min-width:200){p@}
    @media (width>=10px) or (width:red){p@}
    @media not (scan){p@}
    @media not (any-hover:oops){p@}
    @media not (orientation:oops){p@}
    @media not (color-gamut:oops){p@}
    @media not (prefers-contrast:high){p@}
    @media not (prefers-color-scheme:no-preference){p@}
    @media not (prefers-color-scheme:DARK){p@}
    @media not (display-mode:window-controls-overlay){p@}
    @media (device-posture:continuous) and (horizontal-viewport-segments:1){p@}`),
  'support conditions with an unknown test': perRule(`
    @supports (color:red) or oops(1){p@}
    @supports (color:red) or (1 2){p@}
    @supports not (1 2){p@}
    @supports not oops(1){p@}
    @supports (color:red) and (top:0) or (left:0){p@}
    @supports color:red{p@}
    @supports ( COLOR : red !important ){p@}
    @supports (--a:){p@}
    @supports selector(::search-text:current){p@}
    @supports selector(:is(a,:oops)){p@}
    @supports selector(:has(::before)){p@}`),
  'imports with faults': importing([
    '@import "G" screen, tv oops(1);',
    '@import "G" tv oops(1);',
    '@import "G" layer(a b);',
    '@import "G" layer(a b), screen;',
    '@import "G" layer(a.b) supports(color:red) (color) or (zoom:1%);',
    '@import "G" supports((color:red) or oops(1));',
    '@import "G" supports(oops);',
    '@import "G',
    '@import url(G',
    '@import url("G',
    '@import "G" (color',
    '@import "G" /* open',
    '@import "G\n',
    ':lang(fr,de){}@import "G";',
    '::search-text:current{}@import "G";',
    '::-webkit-oops{}@import "G";',
    '@oops{}@import "G";',
    '@container (width>0){}@import "G";',
    '@namespace "a";@import "G";',
    '@import "data:text/css,";@layer a;@import "G";',
  ]),
  'siblings and positions': perRule(
    `.a~p@
    .a~b~p@
    .a+b+p>i@
    b~* i@
    :not(.a~*)@
    :has(~.a)@
    :has(+b)@
    :has(~b>u i)@
    :has(>.a+i)@
    :has(p~u,>i:only-child)@
    :has(.a~b .a)@
    :nth-child(2n)@
    :nth-last-child(-n+2)@
    :nth-of-type(2)@
    :nth-last-of-type(odd)@
    :only-of-type@
    :last-of-type@
    :first-child@
    :nth-child(2 of .a)@
    :nth-last-child(2n+1 of p,u)@
    @scope (div){:scope>.a~p@}
    @scope (div,p){:has(~:not(:scope>b))@}`,
    SIBLINGS,
  ),
}
