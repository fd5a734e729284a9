// An interface as cars and TVs have them: one clear window with a few cards on it.
import QtQuick
import QtQuick.Window

Window {
    id: screen
    title: "cards"
    color: "transparent"
    flags: Qt.FramelessWindowHint
    visible: true
    // Text follows the height, unless the cards would be too narrow for it.
    readonly property real em: Math.min(height / 16, width / 28.5)

    Row {
        anchors.horizontalCenter: parent.horizontalCenter
        y: screen.height * 0.6
        spacing: screen.width * 0.03

        Repeater {
            model: [["Now", "Into the Deep"], ["21:00", "Evening News"], ["21:30", "Night Drive"]]

            Rectangle {
                width: screen.width * 0.28
                height: screen.height * 0.3
                radius: height / 6
                color: "#50101820"

                Column {
                    anchors.centerIn: parent
                    Text { text: modelData[0]; color: "#e0e8f0"; font.pixelSize: screen.em * 2 / 3 }
                    Text { text: modelData[1]; color: "white"; font.pixelSize: screen.em }
                }
            }
        }
    }
}
