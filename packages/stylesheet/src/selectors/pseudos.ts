// The pseudo-classes and pseudo-elements of Chromium 156, and what may follow each pseudo-element. A name with
// `()` takes arguments. e2e/cascade-selectors.spec.ts puts every pair of them to Chromium.

const names = (list: string): string[] => list.trim().split(/\s+/)

const USER_ACTIONS = names(':hover :active :focus :focus-visible :focus-within')
const MARKER_STATES = names(':target-current :target-before :target-after')
export const SCROLLBAR_STATES = names(`:horizontal :vertical :start :end :decrement :increment :single-button
  :double-button :no-button :corner-present`)

/** Those that say something of an element alone, so that they also suit a pseudo-element that is one. */
const ELEMENT_STATES = [
  ...USER_ACTIONS,
  ...MARKER_STATES,
  ...names(`:link :visited :any-link :target :defined :open :modal :popover-open :fullscreen :picture-in-picture
    :past :future :xr-overlay :granted :unbounded :interest-source :interest-target :window-inactive
    :enabled :disabled :checked :default :indeterminate :required :optional :read-only :read-write :autofill
    :placeholder-shown :valid :invalid :user-valid :user-invalid :in-range :out-of-range
    :active-view-transition :active-view-transition-type() :state() :lang() :dir()
    :-webkit-drag :-webkit-full-page-media :-webkit-full-screen-ancestor :-internal-autofill-selected`),
]

export const PSEUDO_CLASSES = new Set([
  ...ELEMENT_STATES,
  ...SCROLLBAR_STATES,
  ...names(`:root :scope :empty :current :host :host() :host-context() :is() :where() :any() :not() :has()
    :first-child :last-child :only-child :first-of-type :last-of-type :only-of-type
    :nth-child() :nth-last-child() :nth-of-type() :nth-last-of-type()`),
])

const ELEMENT_BACKED = names('::details-content ::picker() ::permission-icon ::select-listbox')
const TRANSITION_PARTS = names(`::view-transition-group() ::view-transition-group-children()
  ::view-transition-image-pair() ::view-transition-old() ::view-transition-new()`)
const SCROLLBAR_PARTS = names(`::-webkit-scrollbar ::-webkit-scrollbar-button ::-webkit-scrollbar-corner
  ::-webkit-scrollbar-thumb ::-webkit-scrollbar-track ::-webkit-scrollbar-track-piece ::-webkit-resizer`)
const TREE_ABIDING = [
  ...ELEMENT_BACKED,
  ...TRANSITION_PARTS,
  ...names(`::before ::after ::marker ::backdrop ::placeholder ::file-selector-button ::checkmark ::picker-icon
    ::view-transition ::interest-button`),
]
const OTHER_ELEMENTS =
  names(`::first-line ::first-letter ::selection ::highlight() ::target-text ::search-text
  ::spelling-error ::grammar-error ::cue ::column ::scroll-marker ::scroll-marker-group ::scroll-button()`)

/** Stands for every other name after `::-webkit-`, all valid: https://drafts.csswg.org/selectors-4/#compat */
export const ANY_WEBKIT_ELEMENT = '::-webkit-*'

const INSIDE_ELEMENTS = [...TREE_ABIDING, ...OTHER_ELEMENTS, ...SCROLLBAR_PARTS, ANY_WEBKIT_ELEMENT]

export const PSEUDO_ELEMENTS = new Set([...INSIDE_ELEMENTS, '::cue()', '::part()', '::slotted()'])

const FOLLOWERS: [pseudoElements: string[], followers: string[]][] = [
  [['::before', '::after'], ['::marker']],
  [['::cue', '::file-selector-button', ANY_WEBKIT_ELEMENT], USER_ACTIONS],
  [
    [...ELEMENT_BACKED, '::part()'],
    [...ELEMENT_STATES, ...INSIDE_ELEMENTS],
  ],
  [['::slotted()'], TREE_ABIDING],
  [['::selection'], [':window-inactive']],
  [['::search-text'], [':current']],
  [['::column'], ['::scroll-marker']],
  [['::scroll-marker'], [...USER_ACTIONS, ...MARKER_STATES]],
  [['::scroll-marker-group'], [':hover', ':focus-within']],
  [['::scroll-button()'], [...USER_ACTIONS, ':enabled', ':disabled']],
  [TRANSITION_PARTS, [':only-child']],
  [SCROLLBAR_PARTS, [...SCROLLBAR_STATES, ...names(':hover :active :enabled :disabled :window-inactive')]],
]

export function mayFollow(pseudoElement: string, name: string): boolean {
  return FOLLOWERS.some(
    ([elements, followers]) => elements.includes(pseudoElement) && followers.includes(name),
  )
}
