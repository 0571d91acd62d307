/** `document.activeElement`, for a `node` that may be inside a shadow root. */
export function focusedNear(node: Node): Element | null {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}
