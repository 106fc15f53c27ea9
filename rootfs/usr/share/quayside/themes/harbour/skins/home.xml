<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Home">
    <paint image="dusk.svg" fit="cover" justify_u="96"/>
    <skin flow="column">
      <pixel_rect x="16" y="68" x2="-16" y2="-98"/>
      <skin name="welcome" flow="column" padding="8" size="200">
        <skin size="14"/>
        <text font="Inter, size=24" color="#ffc46b">Welcome to</text>
        <text font="Inter, size=58, style=B" size="68">{town}</text>
        <text font="Inter, size=17" color="#dbe6f2">Boats, beaches and the best of the coast.</text>
        <skin flow="row" size="36">
          <skin size="18">
            <pixel_rect x="0" y="-15" x2="10" y2="-5"/>
            <paint color="#5fe0b0" radius="5"/>
          </skin>
          <text name="notice" font="Inter, size=15" valign="bottom">{notice}</text>
        </skin>
      </skin>
      <skin weight="1.0"/>
      <skin name="shortcuts" flow="long" gap="10" weight="1.6">
        <use object="Shortcut" title="Catch a ferry" note="Times and fares" icon="ferry.svg" desk="Ferries"/>
        <use object="Shortcut" title="See the sights" note="Three not to miss" icon="camera.svg" desk="Sights"/>
        <use object="Shortcut" title="Find your way" note="Map of the town" icon="map.svg" desk="Map"/>
      </skin>
    </skin>
  </object>

  <object name="Shortcut">
    <param name="title"/> <param name="note"/> <param name="icon"/> <param name="desk"/>
    <row name="$title" command="GotoDesk $desk" padding="2" gap="12">
      <paint color="#27568f" radius="16"/>
      <skin size="2"/>
      <skin size="30">
        <paint image="$icon" fit="contain"/>
      </skin>
      <column>
        <skin/>
        <text font="Inter, size=17, style=B">$title</text>
        <text font="Inter, size=13" color="#dbe6f2">$note</text>
        <skin/>
      </column>
    </row>
  </object>
</layout>
