<?xml version="1.0" encoding="UTF-8"?>
<node>
  <!--
    org.scrim.Compositor1:
    @short_description: Effects and windows of the scrim compositor

    The object /org/scrim/Compositor1 of the name org.scrim.Compositor1. It is also the
    org.freedesktop.DBus.ObjectManager of the windows and outputs.

    A target is output:NAME, app:APP_ID, layer:NAMESPACE (each may be a glob), window:ID, or
    match:KEY=PATTERN,... with any of app-id, title, namespace, user and pid.
    A slot is content, backdrop or surround. A chain is CSS filter syntax.

    A call that fails changes nothing. Its error is org.scrim.Compositor1.Error. followed by
    InvalidChain, InvalidTarget, InvalidSlot, InvalidArgument, InvalidConfiguration, InvalidFile,
    NotFound, LimitExceeded, Denied or Failed. An unknown option is an error. Any integer type
    will do where a number is expected.
  -->
  <interface name="org.scrim.Compositor1">
    <!--
      SetEffect:
      @options: duration-ms (u), easing (s, as in CSS), regions (a(iiii): x, y, width and height
        in an output), hold (b: the effect ends when the caller leaves the bus).
      @matched: How many windows or outputs the target matches now.

      Lays a chain over what the configuration gives the slot. The chain "none" switches it off.
    -->
    <method name="SetEffect">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="target" type="s" direction="in"/>
      <arg name="slot" type="s" direction="in"/>
      <arg name="chain" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="matched" type="u" direction="out"/>
    </method>

    <!--
      GetEffect:
      @chain: The chain in force, as it was given, or "none".
    -->
    <method name="GetEffect">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="target" type="s" direction="in"/>
      <arg name="slot" type="s" direction="in"/>
      <arg name="chain" type="s" direction="out"/>
    </method>

    <!--
      ClearEffect:
      @slot: Empty for all slots.
      @options: duration-ms (u), easing (s).

      Takes away what SetEffect laid on, so that the configured chain shows again.
    -->
    <method name="ClearEffect">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="target" type="s" direction="in"/>
      <arg name="slot" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!--
      ConfigureWindow:
      @properties: The window keys that scrim.toml(5) lists, but for locked; also focus and close.
        Text will do for any value.
      @options: duration-ms (u), easing (s).
      @matched: How many windows the target matches now.
    -->
    <method name="ConfigureWindow">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="target" type="s" direction="in"/>
      <arg name="properties" type="a{sv}" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="matched" type="u" direction="out"/>
    </method>

    <!--
      ApplyBatch:
      @calls: Each is the name of a method and a struct of its arguments: SetEffect (sssa{sv}),
        ClearEffect (ssa{sv}) or ConfigureWindow (sa{sv}a{sv}).
      @matched: For each call, how many windows or outputs its target matches now.

      The changes reach the screen in one frame, or not at all.
    -->
    <method name="ApplyBatch">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="calls" type="a(sv)" direction="in"/>
      <arg name="matched" type="au" direction="out"/>
    </method>

    <!--
      ListWindows:
      @windows: Bottom first. The properties of org.scrim.Compositor1.Window under the
        configuration's key names (id, app-id, corner-radius); integers are x.
    -->
    <method name="ListWindows">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="windows" type="aa{sv}" direction="out"/>
    </method>

    <!--
      ListOutputs:
      @outputs: The properties of org.scrim.Compositor1.Output under the configuration's key
        names; integers are x.
    -->
    <method name="ListOutputs">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="outputs" type="aa{sv}" direction="out"/>
    </method>

    <!--
      ListFilters:
      @filters: Each has name, about, example, kind (s), built-in, animated (b), only-on (as; empty
        for anywhere) and parameters (aa{sv}). A parameter has name, about and type (s), and where
        they apply default (s), min, max (d) and choices (as).
      @presets: The chain that each name stands for.
    -->
    <method name="ListFilters">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="filters" type="aa{sv}" direction="out"/>
      <arg name="presets" type="a{ss}" direction="out"/>
    </method>

    <!--
      GetStats:
      @stats: One for each output, with at least name (s), frames (x, drawn since the start),
        missed-frames (x, those shown a refresh or more late) and, for the last frame drawn,
        passes, pixels-shaded, bytes-moved and tile-bytes-moved (x).
    -->
    <method name="GetStats">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="stats" type="aa{sv}" direction="out"/>
    </method>

    <!--
      Explain:
      @output: Empty for all outputs.
      @text: The passes of the last frame, for people to read.
    -->
    <method name="Explain">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="output" type="s" direction="in"/>
      <arg name="text" type="s" direction="out"/>
    </method>

    <!--
      Screenshot:
      @output: Empty for the first output.
      @options: unfiltered (b: the picture without any effect).
      @pixels: A file in memory, sealed against writing: bytes R, G, B, A, top row first, no padding.

      Shows the result of every call that returned before it. Read the file at once: it is emptied
      after 30 seconds, or when it is no longer among the newest 16 (or 256 MiB) of screenshots.
    -->
    <method name="Screenshot">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="output" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="pixels" type="h" direction="out"/>
      <arg name="width" type="u" direction="out"/>
      <arg name="height" type="u" direction="out"/>
    </method>

    <!--
      ScreenshotWindow:
      @target: Any but an output: target. The topmost window that it matches is taken.
      @options: unfiltered (b: the picture without the window's content chain).
      @pixels: As for Screenshot, but with the window's own alpha, which is not premultiplied.

      The window alone and at its own size, even if it is hidden or covered.
    -->
    <method name="ScreenshotWindow">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="target" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="pixels" type="h" direction="out"/>
      <arg name="width" type="u" direction="out"/>
      <arg name="height" type="u" direction="out"/>
    </method>

    <!--
      Reload:

      Reads the configuration and the custom filters again. After an error the old ones stay.
    -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!--
      GrabKeys:
      @keys: Each is an XKB name such as XF86HomePage, or a Linux input code such as code:352, after
        any of Ctrl+, Alt+, Shift+ and Super+.

      These keys go to the caller alone, as the signal Key, until it calls ReleaseKeys or leaves the
      bus. They are added to those that it has. Of two callers, the later gets a key.
    -->
    <method name="GrabKeys">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="keys" type="as" direction="in"/>
    </method>

    <!--
      ReleaseKeys:

      Ends all of the caller's grabs. It still gets the release of a key that is down.
    -->
    <method name="ReleaseKeys">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!--
      Key:
      @key: As the caller spelt it in GrabKeys.

      Sent only to the caller that grabbed the key: once when it goes down, and once when it comes up.
    -->
    <signal name="Key">
      <arg name="key" type="s"/>
      <arg name="pressed" type="b"/>
    </signal>

    <!--
      TransitionEnded:
      @target: window:ID or output:NAME.
      @what: A slot or a window key.

      Sent once for each transition, when it has ended or was cut short.
    -->
    <signal name="TransitionEnded">
      <arg name="target" type="s"/>
      <arg name="what" type="s"/>
    </signal>

    <!--
      QualityChanged:
      @level: 0 is full quality; higher levels are cheaper.

      The governor of an output with a frame budget took a step.
    -->
    <signal name="QualityChanged">
      <arg name="output" type="s"/>
      <arg name="level" type="i"/>
    </signal>

    <!--
      Reloaded:
      @error: Empty if the new configuration is in force.
    -->
    <signal name="Reloaded">
      <arg name="error" type="s"/>
    </signal>

    <!-- Version: The compositor's release. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>
