<?xml version="1.0" encoding="UTF-8"?>
<!--
  This protocol is by Martin Gräßlin and Simon Ser. Its specification, with their copyright and
  licence, is staging/ext-idle-notify/ext-idle-notify-v1.xml in
  https://gitlab.freedesktop.org/wayland/wayland-protocols

  Older releases of that package lack it, or its version 2, so this file restates its wire
  signatures.
-->
<protocol name="ext_idle_notify_v1">
  <interface name="ext_idle_notifier_v1" version="2">
    <description summary="tells when the user has done nothing for a while"/>
    <request name="destroy" type="destructor"/>
    <request name="get_idle_notification">
      <description summary="the timeout is in milliseconds; an inhibitor holds it off"/>
      <arg name="id" type="new_id" interface="ext_idle_notification_v1"/>
      <arg name="timeout" type="uint"/>
      <arg name="seat" type="object" interface="wl_seat"/>
    </request>
    <request name="get_input_idle_notification" since="2">
      <description summary="the same, but only input counts"/>
      <arg name="id" type="new_id" interface="ext_idle_notification_v1"/>
      <arg name="timeout" type="uint"/>
      <arg name="seat" type="object" interface="wl_seat"/>
    </request>
  </interface>

  <interface name="ext_idle_notification_v1" version="2">
    <description summary="one timeout; its two events alternate"/>
    <request name="destroy" type="destructor"/>
    <event name="idled"/>
    <event name="resumed"/>
  </interface>
</protocol>
