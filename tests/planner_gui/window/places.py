"""Points on the cutting layout."""

from PySide6.QtCore import QPointF, Qt

from planner_gui.pages.cutting.rows import Bars, Heading, Spare, Uncut

SHIFT = Qt.KeyboardModifier.ShiftModifier
SAW_JOB = {
    "bins": "id,length,quantity,batch; Bar,1000,unlimited,H1; Long,1300,1,H1",
    "items": "id,length,quantity; Post,600,12; Rail,400,12",
}


def bars(chart):
    shown = [row for row in chart.rows if isinstance(row, Bars)]
    return [(row.name, row.count, " ".join(cut.item.id for cut in row.layouts[0].cuts)) for row in shown]


def piece(chart, item, share=0.5):
    for row, shown in enumerate(chart.rows):
        if isinstance(shown, Uncut) and shown.item.id == item:
            return QPointF(chart.x_of(float(shown.item.length) / 2), chart.band(row).center().y())
        for cut in shown.layouts[0].cuts if isinstance(shown, Bars) else ():
            if cut.item.id == item:
                return QPointF(
                    chart.x_of(float(cut.start + share * cut.item.length)), chart.band(row).center().y()
                )
    raise LookupError(item)


def spare(chart, name):
    for row, shown in enumerate(chart.rows):
        if isinstance(shown, Spare):
            for (stock, _), chip in zip(shown.stock, chart.stock_chips(row), strict=True):
                if stock.id == name:
                    return chip.center()
    raise LookupError(name)


def group(chart, name):
    rows = (row for row, shown in enumerate(chart.rows) if isinstance(shown, Heading))
    return next(chip.center() for row in rows for own, chip in chart.group_chips(row) if own == name)


def tray(chart):
    return QPointF(chart.viewport().width() - 60, 12)
