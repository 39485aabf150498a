const TEXT_NODE = 3;
const GEOMETRY = /^(d|transform|c?[xy]|[xy][12]|r|width|height|stroke-width|font-size)$/;
const POWER_OF_TEN = /(?<=10)[⁻⁰¹²³⁴-⁹]+$/;

/** Characters that XML cannot hold become U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Few fonts have every superscript digit. */
function raiseExponent(text: string): string {
  return text.replace(POWER_OF_TEN, (power) => `<tspan dy="-0.5em" font-size="75%">${power.normalize("NFKC")}</tspan>`);
}

function rounded(geometry: string): string {
  return geometry.replace(/-?\d+(\.\d+)?e-\d+|-?\d+\.\d{3,}/g, (number) => String(Number(Number(number).toFixed(2))));
}

function serialise(node: Node): string {
  if (node.nodeType === TEXT_NODE) return raiseExponent(escapeXml(node.textContent ?? ""));
  const element = node as Element;
  const name = element.localName.toLowerCase();
  const attributes = [...element.attributes].map(
    ({ name, value }) => ` ${name}="${escapeXml(GEOMETRY.test(name) ? rounded(value) : value)}"`,
  );
  const content = [...element.childNodes].map(serialise).join("");
  return `<${name}${attributes.sort().join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** Plot shifts its marks by half a pixel on some screens. Every shift of ours is whole, so rounding down undoes it. */
function undoScreenShift(mark: Element): void {
  const shift = /^translate\((.+),(.+)\)$/.exec(mark.getAttribute("transform") ?? "");
  const [x, y] = shift ? shift.slice(1).map((amount) => Math.floor(Number(amount))) : [0, 0];
  if (x === 0 && y === 0) mark.removeAttribute("transform");
  else mark.setAttribute("transform", `translate(${x},${y})`);
}

/** The marks of a plot as XML, spelt the same whichever browser or DOM library drew them. */
export function serialiseMarks(plot: Element): string {
  const marks = [...plot.children].filter(({ localName }) => localName.toLowerCase() !== "style");
  marks.forEach(undoScreenShift);
  return marks.map(serialise).join("");
}
