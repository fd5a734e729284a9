<?xml version="1.0" encoding="UTF-8"?>
<!--
  This protocol is by Jan Arne Petersen and Intel. Its specification, with their copyright and
  licence, is src/3rdparty/protocol/text-input-unstable-v2.xml in
  https://code.qt.io/cgit/qt/qtwayland.git

  wayland-protocols never took it in, so this file restates its wire signatures.
-->
<protocol name="text_input_unstable_v2">
  <interface name="zwp_text_input_v2" version="1">
    <description summary="a client's text fields, as Qt speaks of them"/>
    <request name="destroy" type="destructor"/>
    <request name="enable">
      <description summary="counts whenever that surface has the keyboard"/>
      <arg name="surface" type="object" interface="wl_surface"/>
    </request>
    <request name="disable">
      <arg name="surface" type="object" interface="wl_surface"/>
    </request>
    <request name="show_input_panel"/>
    <request name="hide_input_panel"/>
    <request name="set_surrounding_text">
      <description summary="offsets are in bytes"/>
      <arg name="text" type="string"/>
      <arg name="cursor" type="int"/>
      <arg name="anchor" type="int"/>
    </request>
    <request name="set_content_type">
      <description summary="numbered as in version 3, which adds a purpose after password"/>
      <arg name="hint" type="uint"/>
      <arg name="purpose" type="uint"/>
    </request>
    <request name="set_cursor_rectangle">
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>
    <request name="set_preferred_language">
      <arg name="language" type="string"/>
    </request>
    <request name="update_state">
      <description summary="puts the set requests before it into effect"/>
      <arg name="serial" type="uint"/>
      <arg name="reason" type="uint" enum="update_state"/>
    </request>

    <event name="enter">
      <arg name="serial" type="uint"/>
      <arg name="surface" type="object" interface="wl_surface"/>
    </event>
    <event name="leave">
      <arg name="serial" type="uint"/>
      <arg name="surface" type="object" interface="wl_surface"/>
    </event>
    <event name="input_panel_state">
      <description summary="1 if it shows, and what it covers of the surface"/>
      <arg name="state" type="uint"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>
    <event name="preedit_string">
      <description summary="the text being composed, and what to keep if that is cut short"/>
      <arg name="text" type="string"/>
      <arg name="commit" type="string"/>
    </event>
    <event name="preedit_styling">
      <description summary="for the next preedit_string; 0 is the usual style"/>
      <arg name="index" type="uint"/>
      <arg name="length" type="uint"/>
      <arg name="style" type="uint"/>
    </event>
    <event name="preedit_cursor">
      <description summary="for the next preedit_string; below 0 hides it"/>
      <arg name="index" type="int"/>
    </event>
    <event name="commit_string">
      <description summary="also ends the text being composed"/>
      <arg name="text" type="string"/>
    </event>
    <event name="cursor_position">
      <arg name="index" type="int"/>
      <arg name="anchor" type="int"/>
    </event>
    <event name="delete_surrounding_text">
      <description summary="happens with the next commit_string"/>
      <arg name="before_length" type="uint"/>
      <arg name="after_length" type="uint"/>
    </event>
    <event name="modifiers_map">
      <arg name="map" type="array"/>
    </event>
    <event name="keysym">
      <arg name="time" type="uint"/>
      <arg name="sym" type="uint"/>
      <arg name="state" type="uint"/>
      <arg name="modifiers" type="uint"/>
    </event>
    <event name="language">
      <arg name="language" type="string"/>
    </event>
    <event name="text_direction">
      <arg name="direction" type="uint"/>
    </event>
    <event name="configure_surrounding_text">
      <arg name="before_cursor" type="int"/>
      <arg name="after_cursor" type="int"/>
    </event>
    <event name="input_method_changed">
      <arg name="serial" type="uint"/>
      <arg name="flags" type="uint"/>
    </event>

    <enum name="update_state">
      <entry name="change" value="0"/>
      <entry name="full" value="1"/>
      <entry name="reset" value="2"/>
      <entry name="enter" value="3"/>
    </enum>
  </interface>

  <interface name="zwp_text_input_manager_v2" version="1">
    <description summary="makes text inputs"/>
    <request name="destroy" type="destructor"/>
    <request name="get_text_input">
      <arg name="id" type="new_id" interface="zwp_text_input_v2"/>
      <arg name="seat" type="object" interface="wl_seat"/>
    </request>
  </interface>
</protocol>
