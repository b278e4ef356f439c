"""The ratios to float8 as an SVG bar chart."""

from html import escape

from comparison import Timing

WIDTH = 860
LEFT, RIGHT, TOP = 200, 44, 76
BAR, GAP, LINE = 11, 10, 16
AXIS_END = 4  # longer bars are cut here, and keep their figure
COLOURS = {"numeric": "#b0b7bf", "unit": "#e69f00", "quantity": "#0072b2", "untyped": "#56b4e9"}
LABELS = {"unit": "postgresql-unit", "untyped": "quantity, untyped"}
INK, GRID = "#24292f", "#d8dee4"


def x_of(ratio: float) -> float:
    return LEFT + min(ratio, AXIS_END) / AXIS_END * (WIDTH - LEFT - RIGHT)


def text(x: float, y: float, content: str, size: int = 12, anchor: str = "start") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}" text-anchor="{anchor}" '
            f'fill="{INK}">{escape(content)}</text>')


def line(x1: float, y1: float, x2: float, y2: float, colour: str = INK) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


def legend(names: list[str]) -> list[str]:
    shapes, x = [], LEFT
    for name in names:
        label = LABELS.get(name, name)
        shapes += [box(x, 36, BAR, BAR, COLOURS[name]), text(x + LINE, 46, label)]
        x += 30 + 7 * len(label)
    return [*shapes, line(x, 42, x + 16, 42), text(x + 22, 46, "spread")]


def group(timing: Timing, top: int) -> list[str]:
    height = BAR * len(timing.ratios)
    shapes = [text(LEFT - 8, top + height / 2 + 4, timing.workload.title, anchor="end")]
    for place, (name, ratio) in enumerate(timing.ratios.items()):
        y = top + place * BAR
        middle = y + (BAR - 1) / 2
        shapes += [box(LEFT, y, x_of(ratio.median) - LEFT, BAR - 1, COLOURS[name]),
                   line(x_of(ratio.lowest), middle, x_of(ratio.highest), middle),
                   text(x_of(max(ratio.highest, 1)) + 4, y + BAR - 2,
                        f"{ratio.median:.2f}", size=10)]
    return shapes


def svg(timings: list[Timing], notes: list[str]) -> str:
    names = list(timings[0].ratios)
    step = BAR * len(names) + GAP
    bottom = TOP + step * len(timings)
    height = bottom + LINE * (len(notes) + 1)

    shapes = [box(0, 0, WIDTH, height, "white"),
              text(LEFT, 22, "Time with float8 as 1 (shorter is faster)", size=15), *legend(names)]
    for tick in range(AXIS_END + 1):
        shapes += [line(x_of(tick), TOP - 4, x_of(tick), bottom - 4, INK if tick == 1 else GRID),
                   text(x_of(tick), TOP - 8, f"{tick}+" if tick == AXIS_END else str(tick),
                        anchor="middle")]
    for place, timing in enumerate(timings):
        shapes += group(timing, TOP + place * step)
    shapes += [text(LEFT, bottom + LINE * place, note, size=11)
               for place, note in enumerate(notes, 1)]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
                      f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif">', *shapes,
                      "</svg>", ""])
