import { heightOf, widthOf, type Box } from '../../geometry/box';
import { activeElementOf } from '../core/active-element';
import type { TextModel } from '../core/text-model';
import { fonts } from '../core/theme';
import { closestControl, isInteractive, controlKey, type ShownControl, type Ui } from '../core/ui';
import { FIELD_PADDING } from '../widgets/text-field';

const CONTROL_STYLE = `position:absolute;box-sizing:border-box;min-width:0;min-height:0;margin:0;border:0;padding:0;
  white-space:nowrap;outline:0`;

let treeCount = 0;

/**
 * Invisible DOM elements with ARIA roles and names, each exactly over its control, for screen readers and scripts.
 * A text field's element is a native input, which is what the user really types in.
 */
export class AccessibilityTree {
  private readonly prefix = `plumbdraw${++treeCount}`;
  private readonly root = document.createElement('div');
  private readonly liveRegion = document.createElement('div');
  private readonly elements = new Map<string, HTMLElement>();
  private readonly texts = new Map<HTMLInputElement, { model: TextModel; version: number }>();
  /** What each element was last written from. Touching the DOM costs far more than comparing. */
  private readonly described = new WeakMap<HTMLElement, readonly unknown[]>();
  private updating = false;

  /** `canvas` has the focus when no control does. `changed` is called when the user has acted on one of the elements. */
  constructor(
    private readonly canvas: HTMLElement,
    private readonly ui: Ui,
    changed: () => void,
  ) {
    this.root.style.cssText = 'all:revert;position:absolute;inset:0;overflow:clip;opacity:0;pointer-events:none';
    this.liveRegion.style.cssText = this.root.style.cssText;
    this.liveRegion.ariaLive = 'polite';
    this.liveRegion.ariaAtomic = 'true';
    canvas.after(this.root, this.liveRegion);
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
      // Reading `scrollLeft` makes the browser lay the page out, so only the focused field is asked.
      model.scroll = input === activeElementOf(input) ? input.scrollLeft : 0;
      model.type(input.value);
    }
  }

  /** Has a screen reader say the text. It is a new node each time, so that the same words twice are spoken twice. */
  announce(text: string | undefined): void {
    if (text) this.liveRegion.replaceChildren(text);
  }

  /** `screen` is the canvas's box. Without `hasKeys`, the focus is elsewhere in the page and stays there. */
  update(screen: Box, hasKeys: boolean): void {
    const { ui } = this;
    this.updating = true;
    const shown = ui.layers.flatMap(({ controls }) => controls).filter(({ control }) => control.role);
    this.removeAllBut(shown);
    this.updateElements(shown, screen);
    const focused = this.elements.get(ui.focus ?? '') ?? this.canvas;
    if (hasKeys && activeElementOf(this.root) !== focused) focused.focus({ preventScroll: true });
    this.writeTexts();
    this.updating = false;
  }

  private removeAllBut(shown: readonly ShownControl[]): void {
    const keys = new Set(shown.map(({ key }) => key));
    for (const [key, element] of this.elements) {
      if (keys.has(key)) continue;
      element.remove();
      this.elements.delete(key);
      this.texts.delete(element as HTMLInputElement);
    }
  }

  private updateElements(shown: readonly ShownControl[], screen: Box): void {
    const reachable = new Set(this.ui.reachable.map(({ layer }) => layer));
    const lastChild = new Map<Element, Element>();
    for (const item of shown) {
      const parent = closestControl(item.parent, ({ role }) => role);
      const element = this.elementOf(item);
      const container = parent ? this.elementOf(parent) : this.root;
      // Moving an element would take its focus away, so only new ones are put in.
      if (element.parentElement !== container) {
        const previous = lastChild.get(container);
        if (previous) previous.after(element);
        else container.prepend(element);
      }
      lastChild.set(container, element);
      const outer = parent?.box ?? screen;
      const isReachable = reachable.has(item.layer);
      const inputs = describeInputs(item, outer, isReachable);
      const former = this.described.get(element);
      if (former?.length === inputs.length && inputs.every((input, i) => input === former[i])) continue;
      this.described.set(element, inputs);
      this.describe(element, item, outer, isReachable);
    }
  }

  /** Copies the text and selection of each model that code has changed into its input. */
  private writeTexts(): void {
    for (const [input, state] of this.texts) {
      const { model } = state;
      if (model.version === state.version) continue;
      if (input.value !== model.text) input.value = model.text;
      input.setSelectionRange(model.selectionStart, model.selectionEnd);
      state.version = model.version;
    }
  }

  private elementOf({ key, control }: ShownControl): HTMLElement {
    let element = this.elements.get(key);
    if (element) return element;
    element = document.createElement(control.text ? 'input' : 'div');
    this.elements.set(key, element);
    element.dataset.control = key;
    element.id = this.domId(key);
    element.style.cssText = CONTROL_STYLE;
    if (element instanceof HTMLInputElement) {
      element.autocomplete = 'off';
      element.spellcheck = false;
      element.autocapitalize = 'off';
      element.style.font = fonts.body.css;
      element.style.padding = `0 ${FIELD_PADDING}px`;
      element.style.userSelect = 'text';
    }
    return element;
  }

  /** Writes a control's attributes, text and box to its element. `outer` is the box of the parent element. */
  private describe(element: HTMLElement, { control, box, layer }: ShownControl, outer: Box, reachable: boolean): void {
    const isText = control.role === 'text';
    const aria = { ...control.aria, label: isText ? undefined : control.name, disabled: control.disabled || undefined };
    const attributes = {
      ...Object.fromEntries(Object.entries(aria).map(([name, value]) => [`aria-${name}`, value])),
      'aria-activedescendant': control.current && this.domId(controlKey(layer, control.current)),
      'aria-controls': control.aria?.controls && this.domId(controlKey(layer, String(control.aria.controls))),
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
    const { style } = element;
    style.left = `${box.left - outer.left}px`;
    style.top = `${box.top - outer.top}px`;
    style.width = `${widthOf(box)}px`;
    style.height = `${heightOf(box)}px`;
    style.overflow = hasOwnText || control.reveal ? 'clip' : '';
    style.paddingLeft = control.text ? `${control.textInset ?? FIELD_PADDING}px` : '0';
    style.pointerEvents = reachable && isInteractive(control) ? 'auto' : 'none';
    const input = element as HTMLInputElement;
    if (control.text && this.texts.get(input)?.model !== control.text) {
      this.texts.set(input, { model: control.text, version: -1 });
    }
  }

  private domId(key: string): string {
    return `${this.prefix}-${key.replace(/\s/g, '_')}`;
  }
}

/** Lists every value that `describe` depends on. */
function describeInputs({ control, box }: ShownControl, outer: Box, reachable: boolean): unknown[] {
  const { role, name, value, disabled, current, focusable, text, textInset, aria } = control;
  const inputs: unknown[] = [role, name, value, disabled, current, focusable, text, textInset];
  inputs.push(box.left - outer.left, box.top - outer.top, widthOf(box), heightOf(box));
  inputs.push(reachable, isInteractive(control), !control.activate, !control.reveal);
  for (const attribute in aria) inputs.push(attribute, aria[attribute]);
  return inputs;
}

/** The click that focuses a field leaves all its text selected, so that typing replaces it. */
function keepSelectionOnFirstClick(root: HTMLElement): void {
  let isFirst = false;
  root.addEventListener('pointerdown', ({ target, pointerType }) => {
    isFirst = pointerType === 'mouse' && target !== activeElementOf(root);
  });
  root.addEventListener('mousedown', (event) => {
    const input = event.target;
    if (!isFirst || !(input instanceof HTMLInputElement)) return;
    if (input.selectionStart !== 0 || input.selectionEnd !== input.value.length) return;
    event.preventDefault();
    input.focus({ preventScroll: true });
  });
}
