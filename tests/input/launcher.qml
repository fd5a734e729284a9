// Prints the keys that reach its one item.
import QtQuick
import QtQuick.Window

Window {
    title: "launcher"
    visible: true
    color: "white"
    onActiveChanged: console.log(active ? "active" : "resting")

    Item {
        focus: true
        Keys.onPressed: event => console.log("pressed", event.key === Qt.Key_HomePage ? "home" : event.key)
        Keys.onReleased: event => console.log("released", event.key === Qt.Key_HomePage ? "home" : event.key)
    }
}
