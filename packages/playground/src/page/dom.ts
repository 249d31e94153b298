// The page makes all its elements here, and a string always becomes text. Nothing is ever parsed as HTML.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** An element of index.html. */
export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} with the id "${id}".`);
  return found;
}

/** A message, with what stands in backticks set as code. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((part, position) => (position % 2 ? element("code", "", part) : part));
}
