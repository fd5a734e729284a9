// A field for a date in the upper half of a window. It prints what happens to it.
import QtQuick
import QtQuick.Window

Window {
    visible: true
    color: "white"
    property bool panel: Qt.inputMethod.visible
    onPanelChanged: console.log(panel ? "panel shown" : "panel hidden")
    onActiveChanged: console.log("ready")

    MouseArea {
        anchors.fill: parent
        onClicked: forceActiveFocus()
    }
    TextInput {
        width: parent.width
        height: parent.height / 2
        font.pixelSize: 32
        inputMethodHints: Qt.ImhDate
        onTextChanged: console.log("text [" + text + "]")
        onAccepted: {
            console.log("accepted [" + text + "]")
            Qt.inputMethod.hide()
        }
        onPreeditTextChanged: console.log("composing [" + preeditText + "]")
    }
}
