// Pages on which the shortcuts taken for speed could go wrong. No element has the class `no`.
import { BODY, type Case, perRule } from './case.ts'

/** A linked sheet loses rules as it is scanned, and one in the page only afterwards. */
function inPageAndLinked(name: string, { css = '', ...rest }: Case): Record<string, Case> {
  return {
    [name]: { css, ...rest },
    [`${name}, linked`]: { ...rest, css: '@import "a.css";', files: { 'a.css': `@charset "utf-8";${css}` } },
  }
}

export const SHORTCUT_CASES: Record<string, Case> = {
  ...inPageAndLinked(
    'a class that no element has',
    perRule(
      `
      .no @
      .no,.y @
      .y,.no @
      .no,.x .no,p.no @
      .no,[title="a,.no"],p @
      p:not(.no) @
      :is(.no,.y) @
      :nth-child(1 of .no,.y) @
      p:not([title=".no"]) @
      p/*.no*/ @
      .x/**/.no @
      #\\.no,#b\\2e no @
      .no{:not(&) @}
      .y{.no &,& @}
      .y{.no{top:0}& @}
      @scope (#a) to (.no){p @}
      @scope (#b){* @}`,
      `${BODY}<i id=".no"></i><i id="b.no"></i>`,
    ),
  ),
  ...inPageAndLinked(
    'classes with escapes',
    perRule(
      `.sm\\:w-1\\/2 @
      .p-0\\.5 @
      .\\32xl\\:a @
      .\\000032 xl\\3A a @
      .a\\,b,.no @
      .a\\(b @
      .\\é😀 @
      .\\e9\\1F600 @
      .a\0b @
      .a\\0 b @
      .UP @
      .up @`,
      '<i class="sm:w-1/2 p-0.5 2xl:a"></i><i class="a,b a(b UP"></i><i class="&#xe9;&#x1F600; a&#xFFFD;b"></i>',
    ),
  ),
  ...inPageAndLinked('blocks whose end is not their first brace', {
    css: `.no{content:"}p{color:red}"} p{top:1px} .no{/*}p{color:red}*/} p{left:1px} .no{a:\\}} p{right:1px}
      .no{a:url(}p{color:red})} p{bottom:1px} .no{a:(}p{color:red})} p{order:1} .no{a:[}p{color:red}]} p{z-index:1}
      .no{--a:{}} p{opacity:.5} .no{a:url(a(b)c)} p{flex-grow:1} .no{a:b(c(d(e(f))))} p{flex-shrink:2} .no{a:)} p{tab-size:3}
      .no{@layer b{}} @layer a{p{width:1px}} @layer b{p{width:2px}} .no{a:(} p{color:red}`,
  }),
  ...inPageAndLinked('selectors whose end is not their first brace', {
    css: `.no\\{{top:0} p{top:1px} .no[a="{}"]{top:0} p{left:1px} .no:not([a]){top:0} p{right:1px} .no:is({}){top:0} p{bottom:1px}
      .no;p{color:red} p{order:1} p{.no;z-index:1;&{opacity:.5}} .no/*{}*/,p{flex-grow:1} .no:not(a),p{flex-shrink:2} .no\\\\,p{tab-size:3}`,
  }),
  'a rule that matches nothing voids an import or a namespace after it': {
    css: '@import "a.css"; @import "b.css"; @import "c.css";',
    files: {
      'a.css': '.no{top:0} @import "red.css"; p{top:1px}',
      'b.css': '.no{top:0} @namespace "other"; p{left:1px}',
      'c.css': '@import "green.css"; .no{top:0} @import "red.css";',
      'red.css': 'p{color:red}',
      'green.css': 'p{right:1px}',
    },
  },
  'a class in another case, in quirks mode': {
    html: '<link rel="stylesheet" href="a.css"><p class="aB"></p>',
    files: { 'a.css': '.Ab{top:1px} .\\41 b{left:1px} :is(.AB){right:1px}' },
  },
  'lists in the rightmost selector': perRule(`
    :is(p,span) @
    :where(#b,.y,[title]) @
    :is(.y,*) @
    :is(.y,:empty) @
    :is(#a>.y,.y>span) @
    :is(.x>*,html) @
    :is(:where(span),:is(#d)) @
    :is(p):where(.z) @
    :is() @
    :is(:nonsense,span) @
    :is(.y) span @`),
  'elements that share their weakest rules': {
    css: `*{top:1px;left:1px!important;margin-inline-start:1px} p{top:2px;padding-inline-end:2px} .y{top:3px;left:3px;margin-left:3px}
      .z{direction:rtl} @layer a{.y{right:1px;bottom:1px!important} *{right:2px;order:1}} p{bottom:2px!important} #e{order:revert-layer}`,
    body: `${BODY}<p class="z"></p><p></p><p style="left:4px!important;top:revert-layer"></p>`,
  },
}
