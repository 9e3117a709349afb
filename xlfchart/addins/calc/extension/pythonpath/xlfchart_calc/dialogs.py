"""Calc's message boxes, text prompt and file chooser."""

from __future__ import annotations

from typing import Any

import uno

_OK, _YES_NO_WITH_NO_FIRST, _YES = 1, 3 | 0x50000, 2  # MessageBoxButtons and MessageBoxResults


class Dialogs:
    def __init__(self, context: Any, model: Any) -> None:
        self.context, self.model = context, model

    def service(self, name: str) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def _box(self, kind: str, buttons: int, text: str) -> int:
        window = self.service("frame.Desktop").CurrentFrame.ContainerWindow
        box_type = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        return window.Toolkit.createMessageBox(window, box_type, buttons, "f-Chart", text).execute()

    def tell(self, message: str) -> None:
        self._box("INFOBOX", _OK, message)

    def confirm(self, question: str) -> bool:
        return self._box("QUERYBOX", _YES_NO_WITH_NO_FIRST, question) == _YES

    def choose_file(self, title: str) -> str | None:
        picker = self.service("ui.dialogs.FilePicker")
        picker.setTitle(title)
        return uno.fileUrlToSystemPath(picker.getSelectedFiles()[0]) if picker.execute() else None

    def ask(self, question: str, suggestion: str) -> str | None:
        layout = self.service("awt.UnoControlDialogModel")
        layout.Title, layout.Width, layout.Height = "f-Chart", 260, 112
        layout.PositionX, layout.PositionY = 120, 90
        controls: dict[str, tuple[str, tuple[int, ...], dict[str, Any]]] = {
            "question": ("FixedText", (8, 8, 244, 60), {"Label": question, "MultiLine": True}),
            "answer": ("Edit", (8, 70, 244, 14), {"Text": suggestion}),
            "ok": ("Button", (146, 92, 50, 14), {"Label": "OK", "PushButtonType": 1, "DefaultButton": True}),
            "cancel": ("Button", (202, 92, 50, 14), {"Label": "Cancel", "PushButtonType": 2}),
        }
        for name, (kind, place, properties) in controls.items():
            control = layout.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            control.PositionX, control.PositionY, control.Width, control.Height = place
            for key, value in properties.items():
                setattr(control, key, value)
            layout.insertByName(name, control)
        dialog = self.service("awt.UnoControlDialog")
        dialog.setModel(layout)
        dialog.createPeer(self.service("awt.Toolkit"), None)
        try:
            dialog.getControl("answer").setSelection(
                uno.createUnoStruct("com.sun.star.awt.Selection", 0, len(suggestion))
            )
            return dialog.getControl("answer").Text if dialog.execute() else None
        finally:
            dialog.dispose()
