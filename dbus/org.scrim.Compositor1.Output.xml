<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!--
    org.scrim.Compositor1.Output:
    @short_description: A display

    The objects /org/scrim/Compositor1/output/NAME, where each byte of the name that is no letter
    or digit is written as _ and two hexadecimal digits: HDMI_2dA_2d1. Every property is announced
    by PropertiesChanged.
  -->
  <interface name="org.scrim.Compositor1.Output">
    <!-- begin generated properties -->
    <!-- Name: The output's name, such as HDMI-A-1. -->
    <property name="Name" type="s" access="read"/>
    <!-- Enabled: With false the output is switched off. -->
    <property name="Enabled" type="b" access="read"/>
    <!-- Mode: The display's size in pixels, and its refresh rate. -->
    <property name="Mode" type="s" access="read"/>
    <!-- Modeline: Exact timings in place of mode, for a panel that does not report its own. -->
    <property name="Modeline" type="s" access="read"/>
    <!-- Format: The pixel format of the buffers that the display shows, such as XRGB8888. -->
    <property name="Format" type="s" access="read"/>
    <!-- Transform: Turns or mirrors the picture. -->
    <property name="Transform" type="s" access="read"/>
    <!-- Scale: How many of the display's pixels make one logical pixel. -->
    <property name="Scale" type="d" access="read"/>
    <!-- X: The left edge in the layout that the pointer moves through, in logical pixels. -->
    <property name="X" type="i" access="read"/>
    <!-- Y: The top edge in the layout that the pointer moves through, in logical pixels. -->
    <property name="Y" type="i" access="read"/>
    <!-- Width: The width in logical pixels. -->
    <property name="Width" type="i" access="read"/>
    <!-- Height: The height in logical pixels. -->
    <property name="Height" type="i" access="read"/>
    <!-- MirrorOf: Shows that output's windows, scaled to fit, under this output's own content. -->
    <property name="MirrorOf" type="s" access="read"/>
    <!-- Background: The colour that shows where there is no window. -->
    <property name="Background" type="s" access="read"/>
    <!-- FrameBudget: Effects lose quality while frames keep taking more milliseconds than this. -->
    <property name="FrameBudget" type="d" access="read"/>
    <!-- LateDrawing: Begins each frame as late before the vertical blank as it safely can, so that it shows the newest pictures. -->
    <property name="LateDrawing" type="b" access="read"/>
    <!-- Users: Of untrusted clients, only the windows of these users may be on the output. -->
    <property name="Users" type="s" access="read"/>
    <!-- Content: Filters the output's whole picture. -->
    <property name="Content" type="s" access="read"/>
    <!-- IdleInhibited: A window on the output asks that the screen stay lit, as video players do. -->
    <property name="IdleInhibited" type="b" access="read"/>
    <!-- end generated -->
  </interface>
</node>
