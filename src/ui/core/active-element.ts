/** Returns the focused element of the document or shadow root that holds `node`. */
export function activeElementOf(node: Node): Element | null {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}
