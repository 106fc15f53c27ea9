<!-- The page, for a wide screen and for an upright one. Its parts are in parts.xml. -->
<layout format="1" font="Inter, size=18" color="#eef3f9">
  <object name="Panel (Horizontal)" flow="column" padding="10" gap="10">
    <row size="60" gap="10">
      <use object="Title"/>
      <use object="Status" weight="3.107"/>
    </row>
    <row gap="10">
      <use object="Gauges" weight="3.107"/>
      <use object="Set point"/>
    </row>
    <row gap="10">
      <row gap="10" weight="3.107">
        <use object="Trend" weight="2.053"/>
        <use object="Deck"/>
      </row>
      <use object="Switches"/>
    </row>
  </object>

  <object name="Panel (Vertical)" flow="column" padding="10" gap="10">
    <row size="56">
      <use object="Title"/>
      <text size="120" align="right" font="size=28">{clock.time}</text>
      <skin size="6"/>
    </row>
    <use object="Status" size="60"/>
    <use object="Gauges" size="164"/>
    <row size="190" gap="10">
      <use object="Set point"/>
      <use object="Switches"/>
    </row>
    <use object="Trend"/>
    <use object="Deck" weight="1.15"/>
  </object>
</layout>
