// Small pages, each about one part of the cascade. Every element of each is compared with Chromium.

import { BODY, type Case, perElement, perRule } from './case.ts'

const FORMS = `<form><input required><input required value="a" placeholder="p"><input placeholder="p" readonly>
<input type="checkbox" checked required><input type="radio" name="r" checked><input type="radio" name="r" checked>
<input type="radio" name="s" required><select required><option value="">a<option>b</select>
<select><optgroup disabled><option>a</optgroup><option>b</select><textarea required></textarea><button></button><button></button>
<fieldset disabled><legend><input></legend><input required></fieldset></form><progress></progress>
<div contenteditable><b></b></div><details open></details><a></a><a href="x"></a><p dir="rtl"><b></b></p>`

export const CASES: Record<string, Case> = {
  'specificity and order': {
    css: `#b{color:red} .y.z{color:blue;order:1} p.y{order:2} p{top:1px} p{top:2px} :where(#b){top:3px}
      :is(#none,p){left:1px} .y.z{left:2px} .none,#c,span{right:1px} .x.x{right:2px} :nth-child(1 of #b){bottom:1px} #b{bottom:2px}`,
  },
  'specificity of selectors that are dropped': {
    css: `.y{order:1} :is(p,#x:-moz-focusring,#x:foo){order:2} p::before,div{.y{top:1px}} div .y{top:2px} p,:has(){left:1px}`,
  },
  'importance and the style attribute': {
    css: `p{color:red!important;top:1px ! IMPORTANT;left:1px} #b{color:blue;left:2px;top:3px!important;top:4px}`,
    body: `<p id="b" style="color:green;left:9px"></p><p style="color:green!important;top:9px;;right:1px;bottom"></p>`,
  },
  layers: {
    css: `@layer b,a; p{left:0} @layer a{p{color:red;top:1px!important}} @layer b{#b{color:blue;top:2px!important;left:1px}}
      p{top:3px!important} @layer a.in{#b{color:green;order:1;right:1px!important}} @layer a{p{order:2;right:2px!important}}
      @layer{#b{bottom:1px}} @layer{p{bottom:2px}} @media print{@layer d{}} @layer c{#b{z-index:1}} @layer d{p{z-index:2}}`,
  },
  'revert and revert-layer': {
    css: `@layer a,b,c; @layer a{p{color:red;top:1px;left:1px;display:flex;right:1px}} @layer b{p{color:blue;top:revert-layer;left:revert-layer!important}}
      @layer c{p{top:revert-layer;left:3px}} p{color:revert-layer;display:revert;margin:0;margin-top:revert;right:var(--no,revert-layer);order:1}`,
    body: `<p></p><p style="order:revert-layer;color:revert"></p>`,
  },
  'inherit, initial, unset and all': {
    css: `#a{color:red;margin:5px;border:1px solid;font-style:italic} p{margin:inherit;color:initial;border-top:INHERIT;display:unset;font-style:unset}
      #c{all:inherit} #d{direction:rtl;all:initial;top:1px} #e{top:1px;all:revert}`,
  },
  nesting: {
    css: `.x{color:red; .y{color:blue; &.z{top:1px}} >p{left:1px} color:green; & &{order:1} p &{right:1px} @media (width>10px){bottom:1px; span{bottom:2px}}}
      #none,p{& span{z-index:1}} .x .y .x{z-index:2} p::before{content:"a"; @media screen{color:red} &{top:1px}} .absent{:not(&){flex-grow:1}}
      :bad{p{flex-shrink:2}} p{+p{opacity:.5} @layer l{order:5}} &{order:7}`,
  },
  scope: {
    css: `@scope (#b){span{color:red} :scope{top:1px} left:1px; p{right:1px}} @scope (#a){span{color:blue} >p{order:1} :scope .y{bottom:1px} & p{z-index:1}}
      p{z-index:2} @scope (#a) to (.z){*{opacity:.5}} @scope (#a) to (:scope > .y > *){*{flex-grow:1}} @scope (#a){@scope (p){span{flex-shrink:2}}}
      #a{@scope (p){:scope{tab-size:3}}}`,
    body: `${BODY}<section><style>@scope{b{color:green}}</style><b></b></section><b></b>`,
  },
  supports: perRule(`
    @supports (display:grid){p @}
    @supports not (display:grid){p @}
    @supports (display:nonsense) or (--a:b){p @}
    @supports (nonsense:1) and (top:0){p @}
    @supports (-moz-appearance:none){p @}
    @supports (-webkit-appearance:none){p @}
    @supports (position:-webkit-sticky){p @}
    @supports ((position:-webkit-sticky) or (position:sticky)){p @}
    @supports (-ms-ime-align:auto){p @}
    @supports selector(:has(a)){p @}
    @supports selector(::-moz-thing){p @}
    @supports not (a b){p @}
    @supports (color:var(--a)){p @}
    @supports (top:0!important){p @}
    @supports display:grid{p @}`),
  'media queries': perRule(`
    @media screen{p @}
    @media (min-width:768){p @}
    @media not (max-width:2000){p @}
    @media (min-width:0){p @}
    @media (width > 1.5px){p @}
    @media PRINT{p @}
    @media not print{p @}
    @media only screen and (min-width:1280px){p @}
    @media (max-width:1279.98px){p @}
    @media (40em < width <= 80em){p @}
    @media (1281px > width){p @}
    @media (width:calc(1000px + 17.5rem)){p @}
    @media (orientation:landscape) and (min-aspect-ratio:16/9){p @}
    @media (min-resolution:2dppx),(-webkit-min-device-pixel-ratio:1.5){p @}
    @media (-webkit-min-device-pixel-ratio:0){p @}
    @media (min--moz-device-pixel-ratio:0){p @}
    @media (prefers-color-scheme:dark),(prefers-reduced-motion){p @}
    @media (prefers-reduced-motion:no-preference) and (color){p @}
    @media (-ms-high-contrast:none),(-ms-high-contrast:active){p @}
    @media not (nonsense){p @}
    @media (nonsense) or (width){p @}
    @media not all and (monochrome){p @}
    @media a b,screen{p @}
    @media screen\\9{p @}
    @media \\0screen{p @}
    @media screen and (min-width:0\\0){p @}
    @media{p @}
    @media ,{p @}
    @-moz-document url-prefix(){p @}
    @starting-style{p @}`),
  selectors: perRule(`
    DIV>P+p~.y @
    [title~=b][title^=A][lang|=en] @
    [title="a B" i] @
    [title="a B"] @
    [LANG="EN-gb"] @
    [title~=""],[title^=""] @
    p:empty @
    :nth-child(2n+1):nth-last-child(-n+3) @
    :nth-last-child(1 of .y) @
    :only-child,p:first-of-type @
    :root @
    :scope>body @
    p:active-view-transition-type(a)@
    :has(:scope>span) @
    p:not(:has(:scope>span))@
    :has(>span) @
    :has(+ #d),:has(~ .none) @
    :has(.x .x) @
    div:has(p:not(.y)) span @
    :not(div p,html) @
    :lang(en) @
    html body div p span,html body .none p span @
    p:not(:hover,:focus) @
    .\\78 @
    .X,#A @
    :-webkit-any(p,span) @`),
  'an invalid selector voids its list': perRule(`
    p,:nonsense @
    p,::nonsense @
    p,::-moz-selection @
    p,:-moz-focusring @
    p,:-ms-input-placeholder @
    p,::-ms-clear @
    p,::-webkit-anything @
    p,:-webkit-anything @
    p,:-webkit-autofill,::-webkit-scrollbar:horizontal @
    p,:not(:nonsense) @
    :is(p,:nonsense),:where(1a) @
    p,.1a @
    p, @
    p,no|p @
    p,a:contains(b) @
    p,[a!=b] @
    p,[a=b s] @
    p,:blank @
    p,:local-link @
    p,:target-within @
    p,:closed @
    p,:global(a) @
    p,:matches(a) @
    p,:has(:has(a)) @
    p,:lang(en,de) @
    p,:playing,:paused,:muted,:seeking,:buffering,:stalled,:volume-locked @
    p,:current,:past,:future @
    p,:host,:state(a),:modal,:user-invalid,::part(a),::slotted(a),::cue,::backdrop,::view-transition @
    p,::before:hover @
    * html p,*:first-child+html p @
    _:-ms-fullscreen,p @`),
  states: perRule(
    'checked default indeterminate disabled enabled required optional valid invalid read-only read-write placeholder-shown link any-link open dir(rtl)'.replace(
      /\S+ ?/g,
      (state) => `:${state.trim()} @\n`,
    ),
    FORMS,
  ),
  namespaces: perRule(
    `s|a @
    a @
    *|a @
    |a @
    .x @
    *|*[l|href] @
    *|*[*|href] @
    *|*[href] @
    s|foreignObject @
    s|*[viewBox] @
    *|*:not(a) @
    *|*:is(.x) @`,
    `<a class="x" href="a"></a><svg viewBox="0 0 1 1"><a class="x" xlink:href="a"></a><foreignObject></foreignObject></svg>`,
    `@namespace "http://www.w3.org/1999/xhtml";@namespace s url(http://www.w3.org/2000/svg);@namespace l "http://www.w3.org/1999/xlink";`,
  ),
  'pseudo-elements': {
    css: `p{color:red;margin:3px;--v:"v"} p:before{content:var(--v);margin:inherit} #b::after{content:"a";color:blue} ::after{top:1px} p::before{left:1px}`,
  },
  imports: {
    css: `@layer z,y; @import "a.css"; @import url(print.css) print; @import "y.css" layer(y) supports(display:grid) (min-width:1px);
      @import "z.css" layer(z); @import "print.css" supports(nonsense:1); @import "anon.css" layer; @import "none.css"; p{order:3} @import "print.css";`,
    files: {
      'a.css': '@import "sub/b.css"; p{top:1px;order:1}',
      'sub/b.css': '@import "../a.css"; @import "c.css"; p{top:2px;left:2px}',
      'sub/c.css': 'p{right:3px;left:3px}',
      'print.css': 'p{color:red!important}',
      'y.css': 'p{bottom:1px} @layer in{#b{bottom:5px}}',
      'z.css': '#b{bottom:2px;z-index:1}',
      'anon.css': '#b{order:9;z-index:2}',
    },
  },
  'links, base and sheet sets': {
    html: `<!doctype html><base href="sub/"><link rel="STYLESHEET" href="a.css?v=1#x"><link rel="alternate stylesheet" title="two" href="no.css">
      <link rel="stylesheet" title="one" href="/b.css"><link rel="stylesheet" title="two" href="no.css"><link rel="stylesheet" disabled href="no.css">
      <link rel="stylesheet" media="print" href="no.css"><link rel="preload" as="style" href="no.css"><link rel="stylesheet" type="text/less" href="no.css">
      <link rel="alternate stylesheet" href="no.css"><style type="text/less">p{color:red}</style><style media="(min-width:1px">p{right:1px}</style>
      <style media="screen{">p{color:red}</style><style>@import "c.css";</style><template><style>p{color:red}</style></template>
      <noscript><style>p{color:red}</style></noscript><!--[if IE]><link rel="stylesheet" href="no.css"><![endif]--><p></p><svg><style>p{order:1}</style></svg>`,
    files: {
      'sub/a.css': 'p{top:1px}',
      'b.css': 'p{left:1px}',
      'sub/c.css': 'p{bottom:1px}',
      'sub/no.css': 'p{color:red}',
    },
  },
  encodings: {
    css: '@import "latin.css"; @import "wide.css"; @import "broken.css";',
    body: '<p class="é"></p>',
    files: {
      'latin.css': Buffer.from('@charset "windows-1252";@import "follows.css";.é{top:1px}', 'latin1'),
      'follows.css': Buffer.from('.é{right:1px}', 'latin1'),
      'wide.css': Buffer.from('\uFEFF.é{left:1px}', 'utf16le'),
      'broken.css': Buffer.from('/* é */p{order:1}.é{bottom:1px}', 'latin1'),
    },
  },
  variables: perElement(
    `color:var(--c)
    color:var(--C,green)
    color:blue;color:var(--none)
    top:1px;top:var(--c)
    top:var(--n)px
    top:calc(var(--n)*2px)
    top:1px;top:var(n)
    margin:var(--two);margin-left:9px
    margin-left:9px;margin:var(--c)
    border:var(--no,var(--nor,2px dotted)) var(--c)
    --a:var(--b);--b:var(--a);top:var(--a,1px)
    --a:var(--b,2px);--b:var(--a,3px);--d:var(--a,4px);top:var(--d);left:var(--b,5px)
    --c:var(--c);color:var(--c,green)
    --c:var(--none);color:var(--c,green)
    --c:initial;color:var(--c,green)
    --c:inherit;color:var(--c)
    --c:blue;color:var(--late)
    --e:;top:var(--e) 1px;left:var(--no,) 2px
    --c:blue!important;--c:green;color:VAR( --c )
    --c:a]b;color:var(--c)
    --b:{a:b};top:var(--b,1px);left:2px
    color:var(--no,initial);top:var(--no,inherit)
    font-family:"var(--c)"
    color:rgba(var(--rgb),var(--no,.5));background:rgb(var(--rgb)/1)`,
    'body{--c:red;--n:4;--two:1px 2px;--late:var(--c);--rgb:1,2,3;color:olive;top:7px}',
  ),
  'registered properties': perElement(
    `top:var(--own)
    top:var(--shared)
    --own:red;top:var(--own,9px)
    --shared:red;top:var(--shared)
    --shared:initial;top:var(--shared)
    --own:inherit;top:var(--own)
    top:var(--bad)
    top:var(--any,8px)
    --own:var(--own);top:var(--own)`,
    `@property --own{syntax:"<length>";inherits:false;initial-value:1px} @property --shared{syntax:"<length> | auto";inherits:true;initial-value:2px}
    @property --bad{syntax:"<length>";inherits:false} @property --any{syntax:"*";inherits:false} body{--own:3px;--shared:4px;--bad:5px;--any:6px}`,
  ),
  'invalid values and hacks': perElement(`
    color:red;color:nonsense
    color:red;color:blue\\9
    top:1px;top:2px\\9;top:3px\\0;top:4px\\0/
    *color:red;_top:1px;#left:1px;zoom:1
    color:red;color:blue!ie
    width:1px;width:expression(2);width:-1px;width:5
    filter:blur(1px);filter:alpha(opacity=5);filter:progid:DXImageTransform.Microsoft.Blur(a=1)
    display:-webkit-box;display:-moz-box;display:-ms-flexbox
    position:relative;position:-webkit-sticky
    background:red;background:-moz-linear-gradient(red,blue);background:-o-linear-gradient(red,blue)
    top:1px;top:calc(1px+2px);top:calc(1px + 2);top:calc(2s);top:-moz-calc(3px)
    margin:1px;margin:1px 2px 3px 4px 5px;margin:2px inherit
    COLOR:R\\45 D;t\\6fp:/**/1px/**/
    color:rgb(from red r g 255);top:min(1px,2em * 2)
    -webkit-transform:scale(2);word-wrap:break-word;-moz-opacity:0;-webkit-margin-start:3px
    cursor:pointer;cursor:hand;width:intrinsic;background-image:-webkit-image-set(url(a.png) 1x)
    border:2px solid;border-top:-1px dotted;line-height:-1;flex:-1;gap:-1px;outline-offset:-1px;z-index:calc(infinity * 1px)
    top:;left:1px right:2px;bottom:3px`),
  shorthands: perElement(`
    margin:1px 2px 3px;padding:1px 2px;inset:1px auto 3px 4px;scroll-margin:1px
    border-image:url(a.png) 3;border:dotted red;border-left:0;border-width:1px 2px
    border-radius:1px 2px/3px;corner-top-shape:bevel scoop;outline:red dashed;border-image:url(a.png) 1 2 fill/3px/4px round
    border-image:url(a.png) 1//4px
    background:url(a.png) right 1px top/2px auto no-repeat fixed content-box,linear-gradient(red,blue) bottom padding-box text red
    background:none;background-position:top left,1px,center 2px,bottom 3px right
    background:0 0
    font:italic small-caps 700 condensed 12px/2 "A b",serif
    font-kerning:none;line-height:3;font:normal normal large a b
    font:0/0 a;font-variant:small-caps tabular-nums;font-synthesis:style
    list-style:none
    list-style:none inside url(a.png)
    list-style:square none
    flex:2;flex-flow:wrap column
    flex:none;gap:1px 2px
    flex:calc(50% - 1px);grid-gap:3px
    flex:0 0 auto;place-items:first baseline center;place-content:baseline;place-self:end
    overflow:hidden scroll;overscroll-behavior:contain
    text-decoration:underline overline wavy red 2px;text-emphasis:red dot;-webkit-text-stroke:1px red
    white-space:pre-line
    white-space:nowrap;text-wrap-style:balance
    white-space:break-spaces;text-wrap:nowrap
    transition:top 1s ease-in 2s,2s
    transition:none
    animation:1s 2s infinite reverse none paused k,ease ease
    animation:none;animation-range:entry
    grid-area:a/2;grid-template:[x] "a b" 1fr [y] [z] "c d"/1fr 2fr
    grid-row:span 2;grid-column:a;grid:auto-flow dense 1px/repeat(2,1fr)
    grid:1px/auto-flow;columns:2 10px;column-rule:1px solid
    container:a/size;contain-intrinsic-size:auto 1px 2px;page-break-after:always
    mask:url(a.png) center/contain no-repeat;offset:path("M0 0") 1px/2px 3px`),
  'logical properties': perElement(`
    margin-left:1px;margin-inline:2px 3px;margin-right:4px;padding-block:5px
    direction:rtl;margin-inline-start:1px;border-inline-end:2px solid;border-start-end-radius:3px;inset-inline:4px auto
    writing-mode:vertical-rl;margin-block-start:1px;padding-inline-end:2px;inline-size:3px;max-block-size:4px;border-start-end-radius:5px
    writing-mode:vertical-lr;direction:rtl;inset-block-end:1px;inset-inline-start:2px;border-block:1px dotted;overflow-inline:hidden
    width:1px!important;inline-size:2px;block-size:3px`),
  'quirks mode': {
    html: `<style>.AB,#CD{top:5;margin:1 2;color:ff0000;border:3 solid;left:5 5} body{font-weight:bold;text-align:right;white-space:pre}</style>
      <p class="ab"></p><p id="cd" style="width:10"></p><table><tr><td></table><form></form>`,
  },
  'presentation attributes': {
    css: '.over{width:1px;fill:blue;color:revert}',
    body: `<table width="50%" bgcolor="ff0000" align="center" cellpadding="4" cellspacing="0"><tr valign="top"><td nowrap align="right" height="9"><th></table>
      <img width="8" height="4" align="left" class="over"><div align="center" hidden></div><h1 align="right"></h1><font color="red" face="serif" class="over"></font>
      <svg width="9" fill="red"><g stroke-width="2" opacity=".5" class="over"></g></svg>`,
  },
  "the browser's defaults": {
    body: `${'a abbr address article aside b bdi bdo big blockquote canvas center cite code data dd del dfn dialog div dl dt em figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup i iframe ins kbd label main mark menu nav nobr output p pre q s samp search section slot small span strike strong sub sup time tt u var video'.replace(/\w+/g, '<$&></$&>')}
      <a href="x"></a><abbr title="a"></abbr><br><hr><img><ul><li><ol><li><ul><li></ul></ol></ul><details><summary></summary></details><ruby>a<rt>b</rt></ruby>
      <table><caption></caption><col><thead><tr><th><tbody align="right"><tr><th><td><tfoot></table><fieldset><legend></legend></fieldset><p dir="rtl"></p>
      <button></button><button disabled></button><textarea></textarea><progress></progress><meter></meter>
      ${'text search hidden checkbox radio submit range file'.replace(/\w+/g, '<input type="$&">')}<input disabled><input type="checkbox" disabled>`,
  },
}
