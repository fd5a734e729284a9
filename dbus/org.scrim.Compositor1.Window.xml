<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!--
    org.scrim.Compositor1.Window:
    @short_description: A mapped toplevel or layer-shell surface

    The objects /org/scrim/Compositor1/window/ID. Every property is announced by PropertiesChanged,
    and is changed with ConfigureWindow or SetEffect of org.scrim.Compositor1.
  -->
  <interface name="org.scrim.Compositor1.Window">
    <!-- begin generated properties -->
    <!-- Id: The number in the target window:ID. -->
    <property name="Id" type="t" access="read"/>
    <!-- Pid: The client's process. -->
    <property name="Pid" type="i" access="read"/>
    <!-- AppId: The name that a toplevel's client gives itself. A layer surface has none. -->
    <property name="AppId" type="s" access="read"/>
    <!-- Title: A toplevel's title. A layer surface has none. -->
    <property name="Title" type="s" access="read"/>
    <!-- Namespace: The name that a layer surface gives itself. A toplevel has none. -->
    <property name="Namespace" type="s" access="read"/>
    <!-- User: The user that the client runs as. -->
    <property name="User" type="u" access="read"/>
    <!-- ContentType: What the client says that the window shows. It is always none before wlroots 0.18. -->
    <property name="ContentType" type="s" access="read"/>
    <!-- Output: The output that shows the window. -->
    <property name="Output" type="s" access="read"/>
    <!-- X: The left edge, in logical pixels within the output. -->
    <property name="X" type="i" access="read"/>
    <!-- Y: The top edge, in logical pixels within the output. -->
    <property name="Y" type="i" access="read"/>
    <!-- Width: The width in logical pixels. -->
    <property name="Width" type="i" access="read"/>
    <!-- Height: The height in logical pixels. -->
    <property name="Height" type="i" access="read"/>
    <!-- Crop: Shows only this part of the window, in its own logical pixels, before fit. -->
    <property name="Crop" type="s" access="read"/>
    <!-- Fit: The window is scaled into width and height, and its client is not asked to resize. -->
    <property name="Fit" type="b" access="read"/>
    <!-- FitMode: How fit scales, as CSS object-fit does. -->
    <property name="FitMode" type="s" access="read"/>
    <!-- Z: A window lies above those with a lower z. Among equals, the newest is on top. -->
    <property name="Z" type="i" access="read"/>
    <!-- Opacity: At 0 the window is fully transparent. -->
    <property name="Opacity" type="d" access="read"/>
    <!-- Visible: With false the window is hidden. -->
    <property name="Visible" type="b" access="read"/>
    <!-- FadeIn: The window and its three slots fade in when it maps. -->
    <property name="FadeIn" type="s" access="read"/>
    <!-- FadeOut: The window's last picture and its three slots fade out when it unmaps or its client dies. -->
    <property name="FadeOut" type="s" access="read"/>
    <!-- CornerRadius: Rounds the corners of the window and of its backdrop. -->
    <property name="CornerRadius" type="d" access="read"/>
    <!-- Depth: The window's distance, for the dof filter. -->
    <property name="Depth" type="d" access="read"/>
    <!-- Content: Filters the window itself. -->
    <property name="Content" type="s" access="read"/>
    <!-- Backdrop: Filters what lies under the window, within the window's shape. -->
    <property name="Backdrop" type="s" access="read"/>
    <!-- BackdropAlpha: The backdrop shows fully where the window's alpha is at least this. At 0 it fills the window's geometry. -->
    <property name="BackdropAlpha" type="d" access="read"/>
    <!-- Surround: Filters everything under the window, across its whole output. -->
    <property name="Surround" type="s" access="read"/>
    <!-- VideoMatrix: How YUV becomes RGB. auto is what the client declares, or else BT.709 if the buffer is wider than 1024 or higher than 576, or else BT.601. -->
    <property name="VideoMatrix" type="s" access="read"/>
    <!-- VideoRange: The range of YUV samples. auto is what the client declares, or else limited. -->
    <property name="VideoRange" type="s" access="read"/>
    <!-- PunchThrough: The window's area is transparent in the display's buffer, for video that the SoC shows underneath. -->
    <property name="PunchThrough" type="b" access="read"/>
    <!-- Plane: The display scans the window out, and the GPU does not draw it. -->
    <property name="Plane" type="b" access="read"/>
    <!-- Modal: While the window shows, those under it on its output get no pointer, touch or keyboard. -->
    <property name="Modal" type="b" access="read"/>
    <!-- Input: With false, pointer and touch pass through the window, and it never has the keyboard. -->
    <property name="Input" type="b" access="read"/>
    <!-- TakeFocus: With false, appearing never gives the window the keyboard. -->
    <property name="TakeFocus" type="b" access="read"/>
    <!-- Secure: The window is black in every capture. Only the file can lift this. -->
    <property name="Secure" type="b" access="read"/>
    <!-- Protected: No filter changes the window's pixels, not even its own content. -->
    <property name="Protected" type="b" access="read"/>
    <!-- Locked: The window is protected and stays on top, and no call can move, hide or close it. -->
    <property name="Locked" type="b" access="read"/>
    <!-- HiddenRate: The frame callbacks that the window gets each second while it is occluded. -->
    <property name="HiddenRate" type="d" access="read"/>
    <!-- Occluded: None of the window can be seen, not even through glass. -->
    <property name="Occluded" type="b" access="read"/>
    <!-- StaleAfter: With no new buffer for this long, the window is hidden until its next one. -->
    <property name="StaleAfter" type="s" access="read"/>
    <!-- Stale: The window is hidden because its stale-after has run out. -->
    <property name="Stale" type="b" access="read"/>
    <!-- Responding: The window's client answers pings. -->
    <property name="Responding" type="b" access="read"/>
    <!-- Focus: The window has the keyboard. true also raises it among those with the same z, and false gives the keyboard up. -->
    <property name="Focus" type="b" access="read"/>
    <!-- end generated -->
  </interface>
</node>
