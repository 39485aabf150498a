"""Cuts the figures' typefaces down to what titles need, and writes them to src/figures/draw/fonts/.

Needs Debian's python3-fonttools, fonts-croscore, fonts-dejavu-core and fonts-dejavu-extra.
Arimo has the widths of Helvetica and Arial, so a program that ignores an SVG's own font still sets it well.
"""

import base64
import io
import json
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FONTS = Path("/usr/share/fonts/truetype")
OUTPUT = Path(__file__).parent.parent / "src/figures/draw/fonts"


def span(first, last):
    return "".join(map(chr, range(first, last + 1)))


ASCII, GREEK = span(0x20, 0x7E), span(0x391, 0x3A9) + span(0x3B1, 0x3C9) + "ϑϕϖϵ"
# Each character is set in the first of the upright faces that has it.
FACES = {
    "regular": ("croscore/Arimo-Regular.ttf", ASCII + span(0xA0, 0xFF) + GREEK + "–—‘’“”†•…−≤≥≠≈∞⁰⁴⁵⁶⁷⁸⁹⁻ˆˉ˙˚˜"),
    "extended": ("croscore/Arimo-Regular.ttf", span(0x100, 0x21B) + span(0x384, 0x45F) + "Ґґ" + span(0x1EA0, 0x1EF9)),
    "symbols": (
        "dejavu/DejaVuSans.ttf",
        span(0x2070, 0x208E) + span(0x2190, 0x2195) + "‐‰′″€ℓ∂∆∇∈∑∓∗∘∙√∝∣∥∼≃≡≪≫≲≳⊕⊙⊥⋅⋆★☆☉♀♂⟨⟩⩽⩾\ufffd",
    ),
    "italic": ("croscore/Arimo-Italic.ttf", ASCII + GREEK),
    "script": ("dejavu/DejaVuMathTeXGyre.ttf", span(0x41, 0x5A)),
}
# Unicode's script capitals, some of which it had placed elsewhere before.
SCRIPT = {0x41 + at: 0x1D49C + at for at in range(26)} | dict(zip(b"BEFHILMR", map(ord, "ℬℰℱℋℐℒℳℛ")))

metrics = {}
for face, (file, wanted) in FACES.items():
    font = TTFont(FONTS / file, recalcTimestamp=False)
    if face == "script":
        glyphs = font.getBestCmap()
        for table in font["cmap"].tables:
            table.cmap = {letter: glyphs[script] for letter, script in SCRIPT.items()}
    # Without kerning or ligatures, a line is as long as its letters together, in every format.
    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True, name_IDs=[0, 1, 2, 4, 6, 14])
    options.drop_tables += ["GPOS", "GSUB", "GDEF", "MATH", "FFTM", "kern"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=wanted)
    subsetter.subset(font)
    for record in font["name"].names:
        if record.nameID in (1, 4, 6):
            record.string = f"BinomCI-{face}"
    glyphs = font.getBestCmap()
    codes = sorted(glyphs)
    metrics[face] = {
        "characters": "".join(map(chr, codes)),
        "widths": [round(1000 * font["hmtx"][glyphs[code]][0] / font["head"].unitsPerEm) for code in codes],
    }
    font.flavor = "woff"
    woff = io.BytesIO()
    font.save(woff)
    (OUTPUT / f"{face}.json").write_text(json.dumps({"woff": base64.b64encode(woff.getvalue()).decode()}) + "\n")

(OUTPUT / "metrics.json").write_text(json.dumps(metrics) + "\n")
