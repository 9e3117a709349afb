"""What a test's function is given inside Calc."""

import uno
from com.sun.star.beans import PropertyValue


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Session:
    def __init__(self, context, desktop):
        self.context, self.desktop = context, desktop
        self.model = None

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def settle(self):
        self.service("com.sun.star.awt.Toolkit").processEventsToIdle()

    def open(self, path=None):
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        self.model = self.desktop.loadComponentFromURL(url, "_blank", 0, options(Hidden=False))
        self.settle()
        return self.model

    def close(self):
        self.model.close(True)

    def cells(self, name):
        return self.model.NamedRanges.getByName(name).ReferredCells

    def get(self, name):
        """A named cell's value or a named column's list. An error is None."""
        values = [cell for row in self.cells(name).DataArray for cell in row]
        return values[0] if len(values) == 1 else values

    def set(self, name, value):
        """As if typed. None clears."""
        if value is None:
            self.cells(name).clearContents(23)
        else:
            self.cells(name).setDataArray(tuple((each,) for each in (value if isinstance(value, list) else [value])))

    def errors(self):
        return [name for sheet in self.model.Sheets for name in sheet.queryFormulaCells(4).ElementNames]

    def export(self, path):
        kind = "calc_pdf_Export" if path.endswith(".pdf") else "Calc MS Excel 2007 XML"
        self.model.storeToURL(uno.systemPathToFileUrl(path), options(FilterName=kind))

    def press(self, button, answer=None, file=None, agree=True):
        """Choose a menu entry, with its dialogs answered. Gives what it told or asked the user."""
        from xlfchart_calc.dialogs import Dialogs

        told = []
        Dialogs.tell = lambda _, message: told.append(message)
        Dialogs.confirm = lambda _, question: told.append(question) or agree
        Dialogs.ask = lambda *_: answer
        Dialogs.choose_file = lambda *_: file
        self.model.CurrentController.Frame.activate()
        self.service("org.xlfchart.Menu").trigger(button)
        return told
