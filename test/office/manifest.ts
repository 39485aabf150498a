import { SaxesParser } from "saxes";

/** The root as `{ name, attributes, text, children }`, without prefixes in the names. Throws unless well formed. */
export function parseXml(xml) {
  const open = [{ children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ local, attributes }) => {
    const values = Object.values(attributes).map((attribute) => [attribute.local, attribute.value]);
    const element = { name: local, attributes: Object.fromEntries(values), text: "", children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on("text", (text) => (open.at(-1).text += text));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

export const descendants = (element) => element.children.flatMap((child) => [child, ...descendants(child)]);

export function manifestUrls(root) {
  return descendants(root)
    .filter(({ name }) => /^(Image|SourceLocation)$|Url$/.test(name))
    .flatMap(({ attributes }) => attributes.DefaultValue ?? []);
}
