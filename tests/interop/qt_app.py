"""A Qt 6 window with a translucent background and a menu. It prints when the menu opens."""
# mypy: disable-error-code="import"

import sys

from PyQt6 import QtCore, QtWidgets

application = QtWidgets.QApplication(sys.argv)
application.setDesktopFileName("qt-app")
window = QtWidgets.QMainWindow()
window.setAttribute(QtCore.Qt.WidgetAttribute.WA_TranslucentBackground)
window.setStyleSheet("QMainWindow > QWidget, QMenu { background: rgba(255, 255, 255, 150) }")

menu = QtWidgets.QMenu("&Route", window)
menu.setAttribute(QtCore.Qt.WidgetAttribute.WA_TranslucentBackground)
for label in ("Home", "Work", "Charging", "Parking", "Food", "Add a stop", "Avoid tolls",
              "Avoid ferries", "Share", "End route"):
    menu.addAction(label)
menu.aboutToShow.connect(lambda: print("menu", flush=True))
bar = QtWidgets.QMenuBar()
bar.addMenu(menu)
window.setMenuBar(bar)

panel = QtWidgets.QWidget()
column = QtWidgets.QVBoxLayout(panel)
column.addWidget(QtWidgets.QLabel("Qt 6"), alignment=QtCore.Qt.AlignmentFlag.AlignCenter)
progress = QtWidgets.QProgressBar()
progress.setValue(64)
column.addWidget(progress)
column.addWidget(QtWidgets.QPushButton("Start"))
window.setCentralWidget(panel)
window.show()
sys.exit(application.exec())
