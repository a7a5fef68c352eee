"""Makes WpMecSans.ttf from Liberation Sans 2: python3 subset.py LiberationSans-Regular.ttf (needs fontTools).

Glyphs become plain outlines, and superscripts are added. The licence reserves the original name.
"""
import sys
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

LATIN_GREEK_CYRILLIC = [*range(0x20, 0x7F), *range(0xA0, 0x180), *range(0x391, 0x3CA), *range(0x410, 0x450)]
SIGNS = [ord(sign) for sign in "–—‘’“”•…−≈≤≥→"]
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−"))

source = TTFont(sys.argv[1])
outlines, names = source.getGlyphSet(), source.getBestCmap()


def copy(name, scale=1, rise=0):
    recording, pen = DecomposingRecordingPen(outlines), TTGlyphPen(None)
    outlines[name].draw(recording)
    recording.replay(TransformPen(pen, (scale, 0, 0, scale, 0, rise)))
    return pen.glyph(), round(outlines[name].width * scale)


kept = {code: copy(names[code]) for code in LATIN_GREEK_CYRILLIC + SIGNS if code in names}
kept |= {ord(raised): copy(names[ord(plain)], 0.7, 750) for raised, plain in SUPERSCRIPTS.items()}
glyphs = {".notdef": copy(".notdef")} | {f"uni{code:04X}": kept[code] for code in sorted(kept)}

font = FontBuilder(source["head"].unitsPerEm, isTTF=True)
font.setupGlyphOrder(list(glyphs))
font.setupCharacterMap({code: f"uni{code:04X}" for code in kept})
font.setupGlyf({name: glyph for name, (glyph, _) in glyphs.items()})
font.setupHorizontalMetrics({name: (width, getattr(glyph, "xMin", 0)) for name, (glyph, width) in glyphs.items()})
ascent, descent = source["hhea"].ascent, source["hhea"].descent
font.setupHorizontalHeader(ascent=ascent, descent=descent)
font.setupOS2(sTypoAscender=ascent, sTypoDescender=descent, usWinAscent=ascent, usWinDescent=-descent, fsType=0)
font.setupNameTable(
    {
        "copyright": source["name"].getDebugName(0),
        "familyName": "WpMec Sans",
        "styleName": "Regular",
        "psName": "WpMecSans",
        "licenseDescription": source["name"].getDebugName(13),
    },
    mac=False,
)
font.setupPost(keepGlyphNames=False)
font.save(Path(__file__).with_name("WpMecSans.ttf"))
