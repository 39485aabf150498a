import { SaxesParser } from "saxes";

/** Parses strictly, so XML that is not well formed throws. `all(name)` lists the descendants of that name. */
export function parseXml(xml) {
  const node = (name, attributes) => ({
    name,
    attributes,
    children: [],
    text: "",
    all(wanted) {
      return this.children.flatMap((child) => [...(child.name === wanted ? [child] : []), ...child.all(wanted)]);
    },
  });
  const open = [node("", {})];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const child = node(name, attributes);
    open.at(-1).children.push(child);
    open.push(child);
  });
  parser.on("text", (text) => open.forEach((ancestor) => (ancestor.text += text)));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}
