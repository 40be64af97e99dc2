import type { Markup } from '../document/element.ts'
import { openSheet, type SheetSource } from '../sheets/reader.ts'

// The defaults of https://html.spec.whatwg.org/multipage/rendering.html, with what Chromium computes on Linux
// where that leaves a choice. e2e/cascade-cases.spec.ts compares them with it.

const HTML = `@namespace "http://www.w3.org/1999/xhtml";
html, body, address, article, aside, blockquote, center, dd, details, dialog, dir, div, dl, dt, fieldset,
figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav,
ol, optgroup, option, p, plaintext, pre, search, section, summary, ul, xmp { display: block }
area, base, basefont, datalist, head, link, meta, noembed, noframes, param, rp, script, style, template, title,
dialog:not([open]), [popover]:not(dialog[open]) { display: none }
input[type=hidden], audio:not([controls]) { display: none !important }
button, input, marquee, meter, progress, select, textarea { display: inline-block }
li { display: list-item }
slot { display: contents }
ruby { display: ruby }
rt { display: ruby-text; font-size: 50%; line-height: normal; text-align: start }
address, article, aside, bdi, blockquote, caption, center, col, colgroup, dd, dir, div, dl, dt, figcaption, figure,
footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, li, listing, main, menu, nav, ol, output, p,
plaintext, pre, search, section, summary, table, tbody, td, tfoot, th, thead, tr, ul, xmp, [dir] { unicode-bidi: isolate }
bdo, bdo[dir] { unicode-bidi: isolate-override }
[dir]:dir(ltr), bdi:dir(ltr) { direction: ltr }
[dir]:dir(rtl), bdi:dir(rtl) { direction: rtl }

html { view-transition-name: root }
body { margin: 8px }
blockquote, dir, dl, figure, listing, menu, ol, p, plaintext, pre, ul, xmp { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
center { text-align: -webkit-center }
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
h1 { font-size: 2em; margin-block: 0.67em }
h2 { font-size: 1.5em; margin-block: 0.83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: 0.83em; margin-block: 1.67em }
h6 { font-size: 0.67em; margin-block: 2.33em }
hr { color: gray; border-style: inset; border-width: 1px; margin-block: 0.5em; margin-inline: auto; overflow: hidden }
dialog { position: absolute; inset-inline: 0; padding: 1em }
[popover] { position: fixed; inset: 0; padding: 0.25em; overflow: auto }
dialog, [popover] { width: fit-content; height: fit-content; margin: auto; border: solid; color: CanvasText; background-color: Canvas }
details > summary:first-of-type { display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside }
details[open] > summary:first-of-type { list-style-type: disclosure-open }

address, cite, dfn, em, i, var { font-style: italic }
b, strong, optgroup { font-weight: bolder }
code, kbd, listing, plaintext, pre, samp, tt, xmp { font-family: monospace }
listing, plaintext, pre, xmp { white-space: pre }
nobr { white-space: nowrap }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
ins, u { text-decoration: underline }
del, s, strike { text-decoration: line-through }
abbr[title], acronym[title] { text-decoration: dotted underline }
mark { background-color: Mark; color: MarkText }
a:any-link { color: LinkText; text-decoration: underline; cursor: pointer }
a:visited { color: VisitedText }
a:any-link:active { color: ActiveText }
:focus-visible { outline: auto 1px -webkit-focus-ring-color }
a:any-link:focus-visible { outline-offset: 1px }
q::before { content: open-quote }
q::after { content: close-quote }

dd { margin-inline-start: 40px }
dir, menu, ol, ul { padding-inline-start: 40px }
dir, menu, ul { list-style-type: disc }
ol { list-style-type: decimal }
:is(dir, dl, menu, ol, ul) :is(dir, dl, menu, ol, ul) { margin-block: 0 }
:is(dir, menu, ol, ul) :is(dir, menu, ul) { list-style-type: circle }
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul) :is(dir, menu, ul) { list-style-type: square }

table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: initial }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
th { text-align: center }
td, th { display: table-cell; padding: 1px }
thead, tbody, tfoot, table > tr { vertical-align: middle }
tr, td, th { vertical-align: inherit }
thead, tbody, tfoot, tr { border-color: inherit }

img, video, canvas { overflow: clip; overflow-clip-margin: content-box }
iframe, embed, object { overflow: clip !important; overflow-clip-margin: content-box !important }
iframe { border: 2px inset }
video { object-fit: contain }

fieldset { margin-inline: 2px; border: 2px groove ThreeDFace; padding-block: 0.35em 0.625em; padding-inline: 0.75em; min-inline-size: min-content }
legend { padding-inline: 2px }
label { cursor: default }
button, input, select, textarea {
  font: 10pt Arial; color: FieldText; letter-spacing: normal; word-spacing: normal; text-transform: none;
  text-indent: 0; text-shadow: none; text-align: start; text-rendering: auto; appearance: auto; cursor: default;
}
input, textarea { background-color: Field; cursor: text }
input { padding-block: 1px; padding-inline: 2px; border: 2px inset #767676 }
input:not([type=range], [type=checkbox], [type=radio], [type=image]) { overflow: clip !important; overflow-clip-margin: 0px !important }
input[type=search] { box-sizing: border-box }
textarea { font-family: monospace; padding: 2px; border: 1px solid #767676; white-space: pre-wrap; overflow-wrap: break-word; overflow: auto; resize: both }
button, input[type=button], input[type=reset], input[type=submit] {
  box-sizing: border-box; padding-block: 1px; padding-inline: 6px; border: 2px outset ButtonBorder; color: ButtonText;
  background-color: ButtonFace; text-align: center; cursor: default;
}
input[type=button], input[type=reset], input[type=submit] { white-space: pre; user-select: none }
input[type=checkbox], input[type=radio], input[type=file], input[type=hidden], input[type=image], input[type=range] {
  padding: initial; border: initial; background-color: initial; cursor: default;
}
input[type=checkbox] { box-sizing: border-box; margin: 3px 3px 3px 4px }
input[type=radio] { box-sizing: border-box; margin: 3px 3px 0 5px }
input[type=file], input[type=hidden], input[type=image] { appearance: none }
input[type=file] { color: inherit; align-items: baseline; white-space: pre; text-overflow: ellipsis; text-align: start !important }
input[type=image] { cursor: pointer }
input[type=range] { margin: 2px; color: #9d968e; background-color: Field }
select { box-sizing: border-box; border: 1px solid #767676; background-color: ButtonFace; white-space: pre; align-items: center }
option { font-weight: normal; align-items: center; gap: 0.5em; min-inline-size: 24px; min-block-size: 24px; white-space: nowrap; padding-inline: 2px; padding-block-end: 1px }
input:disabled, textarea:disabled { color: #545454; cursor: default }
button:disabled, input:not([type=checkbox], [type=radio], [type=file], [type=image]):disabled {
  background-color: rgb(239 239 239 / 0.3); border-color: rgb(118 118 118 / 0.3);
}
optgroup:disabled { color: GrayText }
button:disabled, input:is([type=button], [type=reset], [type=submit]):disabled { color: rgb(16 16 16 / 0.3) }
select:disabled { color: GrayText; opacity: 0.7 }
meter, progress { appearance: auto; box-sizing: border-box; vertical-align: -0.2em; block-size: 1em; inline-size: 5em }
progress { inline-size: 10em }
::placeholder { color: #757575 }
`

const SVG = `@namespace "http://www.w3.org/2000/svg";
svg:not(:root), symbol, image, marker, pattern, foreignObject { overflow: hidden }
svg:not(:root) { overflow-clip-margin: content-box }
:not(svg), * > svg { transform-origin: 0 0 }
a:any-link { cursor: pointer }
text, foreignObject { display: block }
`

const QUIRKS = `@namespace "http://www.w3.org/1999/xhtml";
table { font-weight: initial; font-style: initial; font-variant: initial; font-size: initial; line-height: initial; white-space: initial; text-align: initial }
form { margin-block-end: 1em }
input:not([type=image]), textarea { box-sizing: border-box }
`

let opened: SheetSource[] | undefined

export function browserSheets(mode: Markup['mode']): SheetSource[] {
  opened ??= [HTML, SVG, QUIRKS].map((css) => openSheet(css, { fileName: 'user-agent' }))
  return mode === 'quirks' ? opened : opened.slice(0, -1)
}
