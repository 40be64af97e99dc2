import type { Element } from '../document/element.ts'

// The states of form controls in a page that has just loaded:
// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes

/** `undefined` where only a browser can tell. */
export type StateTest = (element: Element) => boolean | undefined

const BUTTONS = /^(submit|image|reset|button)$/
const NOT_TYPED = /^(hidden|range|color|checkbox|radio|file|submit|image|reset|button)$/
const TEMPORAL = /^(date|month|week|time|datetime-local)$/

const typeOf = (element: Element): string => (element.is('input') ? element.keyword('type') || 'text' : '')
const isTyped = (element: Element): boolean =>
  element.is('textarea') || (element.is('input') && !NOT_TYPED.test(typeOf(element)))
const valueOf = (element: Element): string =>
  element.is('textarea') ? element.text : (element.attributes.get('value') ?? '')
const canDisable = (element: Element): boolean =>
  element.is('button', 'input', 'select', 'textarea', 'fieldset', 'optgroup', 'option')
const pageOf = (element: Element): Element[] => [...element.closest(({ parent }) => !parent)!.descendants()]

function formOf(element: Element): Element | undefined {
  const id = element.attributes.get('form')
  if (id === undefined) return element.closest((ancestor) => ancestor.is('form'))
  return pageOf(element).find((other) => other.attributes.get('id') === id)
}

function isDisabled(element: Element): boolean {
  if (!canDisable(element)) return false
  if (element.has('disabled')) return true
  if (element.is('option', 'optgroup'))
    return Boolean(element.parent?.is('optgroup', 'select') && isDisabled(element.parent))
  const isShut = (inner: Element): boolean =>
    Boolean(inner.parent?.is('fieldset') && inner.parent.has('disabled')) &&
    inner !== inner.parent!.children.find((child) => child.is('legend'))
  return element.closest(isShut) !== undefined
}

function radioGroup(radio: Element): Element[] {
  const name = radio.attributes.get('name')
  if (!name) return [radio]
  return pageOf(radio).filter(
    (other) =>
      other.attributes.get('name') === name && typeOf(other) === 'radio' && formOf(other) === formOf(radio),
  )
}

function selectedOptions(select: Element): Element[] {
  const options = [...select.descendants()].filter((element) => element.is('option'))
  const selected = options.filter((option) => option.has('selected'))
  if (select.has('multiple')) return selected
  if (selected.length > 0 || Number(select.attributes.get('size')) > 1) return selected.slice(-1)
  return options
    .filter(
      (option) =>
        !option.has('disabled') && !(option.parent!.is('optgroup') && option.parent!.has('disabled')),
    )
    .slice(0, 1)
}

function isChecked(element: Element): boolean {
  if (element.is('option')) {
    const select = element.closest((ancestor) => ancestor.is('select'))
    return select ? selectedOptions(select).includes(element) : element.has('selected')
  }
  if (!element.has('checked')) return false
  if (typeOf(element) !== 'radio') return typeOf(element) === 'checkbox'
  return radioGroup(element).findLast((radio) => radio.has('checked')) === element
}

function isSubmit(element: Element): boolean {
  return element.is('button')
    ? !/^(reset|button)$/.test(element.keyword('type') ?? '')
    : /^(submit|image)$/.test(typeOf(element))
}

function isDefault(element: Element): boolean {
  if (element.is('option')) return element.has('selected')
  if (/^(checkbox|radio)$/.test(typeOf(element))) return element.has('checked')
  const form = isSubmit(element) && formOf(element)
  return (
    Boolean(form) && pageOf(element).find((other) => isSubmit(other) && formOf(other) === form) === element
  )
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
  if (!element.is('input', 'select', 'textarea', 'button') || isDisabled(element)) return false
  if (element.is('button')) return isSubmit(element)
  return (
    !/^(hidden|reset|button|image)$/.test(typeOf(element)) &&
    (element.is('select') || !element.has('readonly'))
  )
}

function isMissing(element: Element): boolean {
  if (typeOf(element) === 'radio')
    return radioGroup(element).some(isRequired) && !radioGroup(element).some(isChecked)
  if (!isRequired(element)) return false
  if (typeOf(element) === 'checkbox') return !isChecked(element)
  if (!element.is('select')) return typeOf(element) === 'file' || valueOf(element) === ''
  const [option] = selectedOptions(element)
  const isPlaceholder = !element.has('multiple') && option === element.children[0]
  return !option || (isPlaceholder && (option.attributes.get('value') ?? option.text.trim()) === '')
}

/** Whether it breaks a constraint. The formats of values are left to a browser. */
function isInvalid(element: Element): boolean | undefined {
  if (element.is('form', 'fieldset')) {
    const controls = element.is('form')
      ? pageOf(element)
          .filter(isValidated)
          .filter((other) => formOf(other) === element)
      : [...element.descendants()].filter(isValidated)
    const answers = controls.map(isInvalid)
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false)
  }
  if (!isValidated(element)) return false
  if (isMissing(element)) return true
  const hasFormat =
    element.has('pattern') || /^(email|url|number)$/.test(typeOf(element)) || TEMPORAL.test(typeOf(element))
  return hasFormat && valueOf(element) !== '' ? undefined : false
}

function hasRange(element: Element): boolean {
  const isOrdered = typeOf(element) === 'number' || TEMPORAL.test(typeOf(element))
  return isOrdered && isValidated(element) && (element.has('min') || element.has('max'))
}

export const FORM_STATES: Record<string, StateTest> = {
  disabled: isDisabled,
  enabled: (element) => canDisable(element) && !isDisabled(element),
  checked: isChecked,
  default: isDefault,
  indeterminate: (element) =>
    element.is('progress')
      ? !element.has('value')
      : typeOf(element) === 'radio' && !radioGroup(element).some(isChecked),
  required: isRequired,
  optional: (element) => element.is('input', 'select', 'textarea', 'button') && !isRequired(element),
  'read-write': isWritable,
  'read-only': (element) => element.is(element.name) && !isWritable(element),
  'placeholder-shown': (element) =>
    isTyped(element) &&
    !TEMPORAL.test(typeOf(element)) &&
    element.has('placeholder') &&
    valueOf(element) === '',
  invalid: isInvalid,
  valid(element) {
    const invalid = isInvalid(element)
    return invalid === undefined
      ? undefined
      : !invalid && (element.is('form', 'fieldset') || isValidated(element))
  },
  'in-range': (element) =>
    hasRange(element) ? undefined : typeOf(element) === 'range' && isValidated(element),
  'out-of-range': (element) => (hasRange(element) ? undefined : false),
}
