import { groupBy, memoize } from '@css-splitter/core/collections'
import { not } from '../conditions/truth.ts'
import { type Element, HTML_NAMESPACE } from '../document/element.ts'
import { type Answer, someOf, type Test } from './test.ts'

// The states of form controls in a page that has just loaded:
// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes

const BUTTONS = /^(submit|image|reset|button)$/
const NOT_TYPED = /^(hidden|range|color|checkbox|radio|file|submit|image|reset|button)$/
const TEMPORAL = /^(date|month|week|time|datetime-local)$/

const typeOf = (element: Element): string => (element.is('input') ? element.keyword('type') || 'text' : '')
const isTyped = (element: Element): boolean =>
  element.is('textarea') || (element.is('input') && !NOT_TYPED.test(typeOf(element)))
const valueOf = (element: Element): string =>
  element.is('textarea') ? element.text : (element.attributes.get('value') ?? '')
const isControl = (element: Element): boolean => element.is('input', 'select', 'textarea', 'button')
const canDisable = (element: Element): boolean =>
  element.is('button', 'input', 'select', 'textarea', 'fieldset', 'optgroup', 'option')
const legendOf = memoize((fieldset: Element) => fieldset.children.find((child) => child.is('legend')))

// What depends on other controls is worked out once for each page, form or list.

const elementsById = memoize((root: Element) => {
  const lastFirst = [...root.descendants()].reverse()
  return new Map(lastFirst.map((element) => [element.attributes.get('id'), element]))
})

function formOf(element: Element): Element | undefined {
  const id = element.attributes.get('form')
  if (id === undefined) return element.closest((ancestor) => ancestor.is('form'))
  return elementsById(element.root).get(id)
}

const controlsByForm = memoize((root: Element) => groupBy([...root.descendants()].filter(isControl), formOf))

/** The controls of a form, or with the page's root, those that are in no form. */
function controlsOf(owner: Element): Element[] {
  return controlsByForm(owner.root).get(owner === owner.root ? undefined : owner) ?? []
}

function isDisabled(element: Element): boolean {
  if (!canDisable(element)) return false
  if (element.has('disabled')) return true
  if (element.is('option', 'optgroup'))
    return Boolean(element.parent?.is('optgroup', 'select') && isDisabled(element.parent))
  const isShut = (inner: Element): boolean =>
    Boolean(inner.parent?.is('fieldset') && inner.parent.has('disabled')) && inner !== legendOf(inner.parent!)
  return element.closest(isShut) !== undefined
}

interface RadioGroup {
  checked: Element | undefined
  isRequired: boolean
}

function summarize(radios: Element[]): RadioGroup {
  return { checked: radios.findLast((radio) => radio.has('checked')), isRequired: radios.some(isRequired) }
}

const radioGroupsOf = memoize((owner: Element) => {
  const radios = controlsOf(owner).filter((control) => typeOf(control) === 'radio')
  const byName = groupBy(radios, (radio) => radio.attributes.get('name'))
  return new Map([...byName].map(([name, group]) => [name, summarize(group)]))
})

function radioGroup(radio: Element): RadioGroup {
  const name = radio.attributes.get('name')
  const named = name ? radioGroupsOf(formOf(radio) ?? radio.root).get(name) : undefined
  return named ?? summarize([radio])
}

function findSelected(select: Element): Element[] {
  const options = [...select.descendants()].filter((element) => element.is('option'))
  const selected = options.filter((option) => option.has('selected'))
  if (select.has('multiple')) return selected
  if (selected.length > 0 || Number(select.attributes.get('size')) > 1) return selected.slice(-1)
  const isShut = (option: Element): boolean =>
    option.has('disabled') || (option.parent!.is('optgroup') && option.parent!.has('disabled'))
  return options.filter((option) => !isShut(option)).slice(0, 1)
}

const selectedOptions = memoize((select: Element) => new Set(findSelected(select)))

function isChecked(element: Element): boolean {
  if (element.is('option')) {
    const select = element.closest((ancestor) => ancestor.is('select'))
    return select ? selectedOptions(select).has(element) : element.has('selected')
  }
  if (!element.has('checked')) return false
  if (typeOf(element) !== 'radio') return typeOf(element) === 'checkbox'
  return radioGroup(element).checked === element
}

function isSubmit(element: Element): boolean {
  return element.is('button')
    ? !/^(reset|button)$/.test(element.keyword('type') ?? '')
    : /^(submit|image)$/.test(typeOf(element))
}

const defaultButtonOf = memoize((form: Element) => controlsOf(form).find(isSubmit))

function isDefault(element: Element): boolean {
  if (element.is('option')) return element.has('selected')
  if (/^(checkbox|radio)$/.test(typeOf(element))) return element.has('checked')
  const form = isSubmit(element) ? formOf(element) : undefined
  return form !== undefined && defaultButtonOf(form) === element
}

function isRequired(element: Element): boolean {
  const canRequire =
    element.is('select', 'textarea', 'input') && !/^(hidden|range|color)$/.test(typeOf(element))
  return canRequire && !BUTTONS.test(typeOf(element)) && element.has('required')
}

function isWritable(element: Element): boolean {
  if (element.is('input', 'textarea'))
    return isTyped(element) && !element.has('readonly') && !isDisabled(element)
  const host = element.closest((ancestor) =>
    /^(|true|false|plaintext-only)$/.test(ancestor.keyword('contenteditable') ?? '-'),
  )
  return host !== undefined && host.keyword('contenteditable') !== 'false'
}

function isValidated(element: Element): boolean {
  if (!isControl(element) || isDisabled(element)) return false
  if (element.is('button')) return isSubmit(element)
  return (
    !/^(hidden|reset|button|image)$/.test(typeOf(element)) &&
    (element.is('select') || !element.has('readonly'))
  )
}

function isMissing(element: Element): boolean {
  if (typeOf(element) === 'radio') return radioGroup(element).isRequired && !radioGroup(element).checked
  if (!isRequired(element)) return false
  if (typeOf(element) === 'checkbox') return !isChecked(element)
  if (!element.is('select')) return typeOf(element) === 'file' || valueOf(element) === ''
  const [option] = selectedOptions(element)
  const isPlaceholder = !element.has('multiple') && option === element.children[0]
  return !option || (isPlaceholder && (option.attributes.get('value') ?? option.text.trim()) === '')
}

const holdsInvalid = memoize((group: Element): Answer => {
  const controls = group.is('form') ? controlsOf(group) : [...group.descendants()]
  return someOf(controls.filter(isValidated), isInvalid)
})

/** Whether it breaks a constraint. The formats of values are left to a browser. */
function isInvalid(element: Element): Answer {
  if (element.is('form', 'fieldset')) return holdsInvalid(element)
  if (!isValidated(element)) return false
  if (isMissing(element)) return true
  const hasFormat =
    element.has('pattern') || /^(email|url|number)$/.test(typeOf(element)) || TEMPORAL.test(typeOf(element))
  return hasFormat && valueOf(element) !== '' ? 'undecided' : false
}

function hasRange(element: Element): boolean {
  const isOrdered = typeOf(element) === 'number' || TEMPORAL.test(typeOf(element))
  return isOrdered && isValidated(element) && (element.has('min') || element.has('max'))
}

export const FORM_STATES: Record<string, Test> = {
  disabled: isDisabled,
  enabled: (element) => canDisable(element) && !isDisabled(element),
  checked: isChecked,
  default: isDefault,
  indeterminate: (element) =>
    element.is('progress')
      ? !element.has('value')
      : typeOf(element) === 'radio' && !radioGroup(element).checked,
  required: isRequired,
  optional: (element) => isControl(element) && !isRequired(element),
  'read-write': isWritable,
  'read-only': (element) => element.namespace === HTML_NAMESPACE && !isWritable(element),
  'placeholder-shown': (element) =>
    isTyped(element) &&
    !TEMPORAL.test(typeOf(element)) &&
    element.has('placeholder') &&
    valueOf(element) === '',
  invalid: isInvalid,
  valid: (element) => (element.is('form', 'fieldset') || isValidated(element)) && not(isInvalid(element)),
  'in-range': (element) =>
    hasRange(element) ? 'undecided' : typeOf(element) === 'range' && isValidated(element),
  'out-of-range': (element) => (hasRange(element) ? 'undecided' : false),
}
