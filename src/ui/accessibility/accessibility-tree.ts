import { heightOf, widthOf, type Box } from '../../geometry/box';
import { focusedNear } from '../core/focused';
import type { TextModel } from '../core/text-model';
import { fonts } from '../core/theme';
import { isInteractive, keyOf, type ShownControl, type Ui } from '../core/ui';
import { FIELD_PADDING } from '../widgets/text-field';

const CONTROL_STYLE = `position:absolute;box-sizing:border-box;min-width:0;min-height:0;margin:0;border:0;padding:0;
  white-space:nowrap;outline:0`;

let mirrors = 0;

/**
 * Invisible DOM elements with ARIA roles and names, each exactly over its control, for screen readers and scripts.
 * A text field's element is a native input, which is what the user really types in.
 */
export class AccessibilityTree {
  private readonly prefix = `plumbdraw${++mirrors}`;
  private readonly root = document.createElement('div');
  private readonly live = document.createElement('div');
  private readonly elements = new Map<string, HTMLElement>();
  private readonly texts = new Map<HTMLInputElement, { model: TextModel; version: number }>();
  /** What each element was last made to say. Touching the DOM costs far more than comparing. */
  private readonly described = new WeakMap<HTMLElement, readonly unknown[]>();
  private updating = false;

  /** `canvas` has the focus when no control does. `changed` is called when the user has acted through the mirror. */
  constructor(
    private readonly canvas: HTMLElement,
    private readonly ui: Ui,
    changed: () => void,
  ) {
    this.root.style.cssText = 'all:revert;position:absolute;inset:0;overflow:clip;opacity:0;pointer-events:none';
    this.live.style.cssText = this.root.style.cssText;
    Object.assign(this.live, { ariaLive: 'polite', ariaAtomic: 'true' });
    canvas.after(this.root, this.live);
    const keyOfTarget = ({ target }: Event): string | undefined => (target as HTMLElement).dataset.control;
    canvas.parentElement!.addEventListener('focusin', (event) => {
      if (this.updating) return;
      this.read();
      ui.focus = keyOfTarget(event);
      changed();
    });
    this.root.addEventListener('click', (event) => {
      // A click with no pointer behind it comes from assistive software.
      if (event.detail === 0) ui.activate(keyOfTarget(event) ?? '');
      changed();
    });
    keepSelectionOnFirstClick(this.root);
    for (const type of ['input', 'select', 'selectionchange', 'scroll']) {
      this.root.addEventListener(type, changed, true);
    }
  }

  /** Copies what the user has typed and selected into the fields' models. */
  read(): void {
    for (const [input, { model, version }] of this.texts) {
      if (model.version !== version) continue;
      model.selectionStart = input.selectionStart ?? 0;
      model.selectionEnd = input.selectionEnd ?? 0;
      // Asking makes the browser lay the page out.
      model.scroll = input === focusedNear(input) ? input.scrollLeft : 0;
      model.type(input.value);
    }
  }

  /** A new node each time, so that the same words twice are spoken twice. */
  announce(news: string | undefined): void {
    if (news) this.live.replaceChildren(news);
  }

  /** `stage` is the canvas's box. Without `hasKeys`, the focus is elsewhere in the page and stays there. */
  update(stage: Box, hasKeys: boolean): void {
    const { ui, root } = this;
    this.updating = true;
    const reachable = new Set(ui.reachable.map(({ layer }) => layer));
    const shown = ui.layers.flatMap(({ controls }) => controls).filter(({ control }) => control.role);
    const keys = new Set(shown.map(({ key }) => key));
    for (const [key, element] of this.elements) {
      if (keys.has(key)) continue;
      element.remove();
      this.elements.delete(key);
      this.texts.delete(element as HTMLInputElement);
    }
    const lastChild = new Map<Element, Element>();
    for (const item of shown) {
      let { parent } = item;
      while (parent && !parent.control.role) parent = parent.parent;
      const element = this.elementOf(item);
      const holder = parent ? this.elementOf(parent) : root;
      // Moving an element would take its focus away, so only new ones are put in.
      if (element.parentElement !== holder) {
        if (lastChild.has(holder)) lastChild.get(holder)!.after(element);
        else holder.prepend(element);
      }
      lastChild.set(holder, element);
      const outer = parent?.box ?? stage;
      const isReachable = reachable.has(item.layer);
      const facts = factsOf(item, outer, isReachable);
      const former = this.described.get(element);
      if (former?.length === facts.length && facts.every((fact, i) => fact === former[i])) continue;
      this.described.set(element, facts);
      this.describe(element, item, outer, isReachable);
    }
    const focused = this.elements.get(ui.focus ?? '') ?? this.canvas;
    if (hasKeys && focusedNear(root) !== focused) focused.focus({ preventScroll: true });
    for (const [input, state] of this.texts) {
      const { model } = state;
      if (model.version === state.version) continue;
      if (input.value !== model.text) input.value = model.text;
      input.setSelectionRange(model.selectionStart, model.selectionEnd);
      state.version = model.version;
    }
    this.updating = false;
  }

  private elementOf({ key, control }: ShownControl): HTMLElement {
    let element = this.elements.get(key);
    if (element) return element;
    this.elements.set(key, (element = document.createElement(control.text ? 'input' : 'div')));
    element.dataset.control = key;
    element.id = this.domId(key);
    element.style.cssText = CONTROL_STYLE;
    if (element instanceof HTMLInputElement) {
      Object.assign(element, { autocomplete: 'off', spellcheck: false, autocapitalize: 'off' });
      Object.assign(element.style, { font: fonts.body.css, padding: `0 ${FIELD_PADDING}px`, userSelect: 'text' });
    }
    return element;
  }

  private describe(element: HTMLElement, { control, box, layer }: ShownControl, outer: Box, reachable: boolean): void {
    const isText = control.role === 'text';
    const aria = { ...control.aria, label: isText ? undefined : control.name, disabled: control.disabled || undefined };
    const attributes = {
      ...Object.fromEntries(Object.entries(aria).map(([name, value]) => [`aria-${name}`, value])),
      'aria-activedescendant': control.current && this.domId(keyOf(layer, control.current)),
      'aria-controls': control.aria?.controls && this.domId(keyOf(layer, String(control.aria.controls))),
      role: isText ? undefined : control.role,
      tabindex: control.focusable && (control.focusable === 'tab' && reachable ? 0 : -1),
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined) element.removeAttribute(name);
      else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
    }
    const hasOwnText = isText || (!control.text && element.childElementCount === 0 && !!control.activate);
    const text = control.value ?? control.name ?? '';
    if (hasOwnText && element.textContent !== text) element.textContent = text;
    Object.assign(element.style, {
      left: `${box.left - outer.left}px`,
      top: `${box.top - outer.top}px`,
      width: `${widthOf(box)}px`,
      height: `${heightOf(box)}px`,
      overflow: hasOwnText || control.reveal ? 'clip' : '',
      paddingLeft: control.text ? `${control.textInset ?? FIELD_PADDING}px` : '0',
      pointerEvents: reachable && isInteractive(control) ? 'auto' : 'none',
    });
    const input = element as HTMLInputElement;
    if (control.text && this.texts.get(input)?.model !== control.text) {
      this.texts.set(input, { model: control.text, version: -1 });
    }
  }

  private domId(key: string): string {
    return `${this.prefix}-${key.replace(/\s/g, '_')}`;
  }
}

/** All that `describe` goes by. */
function factsOf({ control, box }: ShownControl, outer: Box, reachable: boolean): unknown[] {
  const { role, name, value, disabled, current, focusable, text, textInset, aria } = control;
  const facts: unknown[] = [role, name, value, disabled, current, focusable, text, textInset];
  facts.push(box.left - outer.left, box.top - outer.top, widthOf(box), heightOf(box));
  facts.push(reachable, isInteractive(control), !control.activate, !control.reveal);
  for (const name in aria) facts.push(name, aria[name]);
  return facts;
}

/** The click that focuses a field leaves all its text selected, so that typing replaces it. */
function keepSelectionOnFirstClick(root: HTMLElement): void {
  let isFirst = false;
  root.addEventListener('pointerdown', ({ target, pointerType }) => {
    isFirst = pointerType === 'mouse' && target !== focusedNear(root);
  });
  root.addEventListener('mousedown', (event) => {
    const input = event.target;
    if (!isFirst || !(input instanceof HTMLInputElement)) return;
    if (input.selectionStart !== 0 || input.selectionEnd !== input.value.length) return;
    event.preventDefault();
    input.focus({ preventScroll: true });
  });
}
