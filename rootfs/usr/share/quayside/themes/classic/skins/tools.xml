<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=14" color="#16161c">
  <object name="Calculator" window_size="216x264" flow="column" padding="8" gap="5">
    <paint color="#b4b4bc"/>
    <skin size="48" padding="8">
      <paint color="#f4f4f7" border="1" border_color="#4c4c54"/>
      <text name="display" font="Inter, size=24, style=B" align="right">{shown:#,##0.######}</text>
    </skin>
    <row gap="5">
      <use object="Digit" digit="7"/>
      <use object="Digit" digit="8"/>
      <use object="Digit" digit="9"/>
      <use object="Sum" sign="÷"/>
    </row>
    <row gap="5">
      <use object="Digit" digit="4"/>
      <use object="Digit" digit="5"/>
      <use object="Digit" digit="6"/>
      <use object="Sum" sign="×"/>
    </row>
    <row gap="5">
      <use object="Digit" digit="1"/>
      <use object="Digit" digit="2"/>
      <use object="Digit" digit="3"/>
      <use object="Sum" sign="−"/>
    </row>
    <row gap="5">
      <use object="Key" name="Clear" label="C" set="entry = 0; total = 0; shown = 0; sum = ''"/>
      <use object="Digit" digit="0"/>
      <use object="Sum" sign="="/>
      <use object="Sum" sign="+"/>
    </row>
  </object>

  <object name="Key">
    <param name="label"/> <param name="face" default="#e2e2e8 #c2c2cb"/>
    <paint gradient="$face" border="1" border_color="#4c4c54" radius="3"/>
    <text font="Inter, size=18, style=B" align="center">$label</text>
  </object>

  <object name="Digit">
    <param name="digit"/>
    <use object="Key" name="$digit" label="$digit" set="entry = min(entry * 10 + $digit, 99999999); shown = entry; typed = 1"/>
  </object>

  <!-- It works out the sum so far, and remembers its own sign for the next. -->
  <object name="Sum">
    <param name="sign"/>
    <use object="Key" name="$sign" label="$sign" face="#ffc98a #f39a3c"
      set="total = if(not typed, total, if(sum == '+', total + entry, if(sum == '−', total - entry, if(sum == '×', total * entry, if(sum == '÷', total / entry, entry)))));
           shown = total; entry = 0; typed = 0; sum = '$sign'"/>
  </object>

  <object name="Pump" window_size="320x190" flow="row" padding="12" gap="14" color="#eceef6">
    <paint color="#1b1d26"/>
    <skin>
      <arc value="speed * pump" thickness="12" color="#38d9a0" ease="500">
        <band from="85" color="#ff9a3d"/>
      </arc>
      <text font="Inter, size=32, style=B" align="center">{speed * pump:0}%</text>
    </skin>
    <column gap="6">
      <skin/>
      <row size="34">
        <text font="Inter, size=15, style=B">Running</text>
        <switch name="Running" value="pump" size="56" color="#38d9a0"/>
      </row>
      <skin size="10"/>
      <text color="#a3a7ba">Speed</text>
      <slider name="Speed" value="speed" step="2" size="40" color="#38d9a0"/>
      <skin/>
    </column>
  </object>

  <!-- The dock swallows this, and it follows the pump. -->
  <object name="Level" window_size="48x48" padding="4" command="Module Pump">
    <paint color="#1b1d26" radius="4"/>
    <arc value="speed * pump" thickness="5" color="#38d9a0" ease="500"/>
    <text font="Inter, size=13, style=B" color="#eceef6" align="center">{speed * pump:0}</text>
  </object>
</layout>
