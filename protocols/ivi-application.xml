<?xml version="1.0" encoding="UTF-8"?>
<!--
  This protocol is by DENSO CORPORATION and BMW Car IT GmbH. Its specification, with their copyright
  and licence, is protocol/ivi-application.xml in https://gitlab.freedesktop.org/wayland/weston

  No development package ships it, so this file restates its wire signatures.
-->
<protocol name="ivi_application">
  <interface name="ivi_surface" version="1">
    <description summary="a window that is known by a number"/>
    <request name="destroy" type="destructor">
      <description summary="unmaps the window, and frees its number"/>
    </request>
    <event name="configure">
      <description summary="the size that the compositor would like; it needs no answer"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>
  </interface>

  <interface name="ivi_application" version="1">
    <description summary="the shell of in-vehicle infotainment clients"/>
    <enum name="error">
      <entry name="role" value="0"/>
      <entry name="ivi_id" value="1"/>
    </enum>
    <request name="surface_create">
      <description summary="no two living windows, of any clients, have one number"/>
      <arg name="ivi_id" type="uint"/>
      <arg name="surface" type="object" interface="wl_surface"/>
      <arg name="id" type="new_id" interface="ivi_surface"/>
    </request>
  </interface>
</protocol>
