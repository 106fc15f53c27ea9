<?xml version="1.0" encoding="UTF-8"?>
<!-- The first page. Words such as {t.welcome} are in strings/. It has no list, so that it is quick to start. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Home"><use object="Welcome" shortcuts="74"/></object>
  <object name="Home (Vertical)"><use object="Welcome" shortcuts="212"/></object>

  <!-- `shortcuts` is the height that the three large buttons share. -->
  <object name="Welcome">
    <param name="shortcuts"/>
    <paint image="dusk.svg" fit="cover" justify_u="96"/>
    <column>
      <pixel_rect x="16" y="68" x2="-16" y2="-98"/>
      <column name="welcome" padding="8" size="200">
        <skin size="6"/>
        <text font="size=24" color="#ffc46b">{t.welcome}</text>
        <text font="size=58, style=B" size="68" min_zoom="50">{town}</text>
        <text font="size=17" color="#dbe6f2">{t.motto}</text>
        <skin size="12"/>
        <row size="26" gap="8">
          <skin size="10" aspect="1">
            <paint color="#5fe0b0" radius="5"/>
            <skin visible="notice"><paint color="#ffc46b" radius="5"/></skin>
          </skin>
          <text name="notice" min_zoom="75">{if(notice, notice, t.all_well)}</text>
        </row>
      </column>
      <skin/>
      <skin name="shortcuts" flow="long" gap="10" size="$shortcuts">
        <use object="Shortcut" name="Catch a ferry" words="go_ferries" icon="ferry.svg" desk="Ferries"/>
        <use object="Shortcut" name="See the sights" words="go_sights" icon="camera.svg" desk="Sights"/>
        <use object="Shortcut" name="Find your way" words="go_map" icon="map.svg" desk="Map"/>
      </skin>
    </column>
  </object>

  <!-- Shows the string that `words` names, and under it the one with _note after that name. -->
  <object name="Shortcut" flow="row" command="GotoDesk $desk" padding="2" gap="12">
    <param name="words"/> <param name="icon"/> <param name="desk"/>
    <paint color="#27568f" radius="16"/>
    <skin size="2"/>
    <skin size="30"><paint image="$icon" fit="contain"/></skin>
    <column>
      <skin/>
      <text font="size=17, style=B">{t.$words}</text>
      <text font="size=13" color="#dbe6f2">{t.${words}_note}</text>
      <skin/>
    </column>
  </object>
</layout>
