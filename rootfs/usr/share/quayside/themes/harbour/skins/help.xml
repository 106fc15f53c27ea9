<?xml version="1.0" encoding="UTF-8"?>
<!-- Four pieces of advice. Their words are in strings/. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Help" flow="column" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <skin flow="long" gap="12">
      <use object="Advice" words="emergency" icon="buoy.svg"/>
      <use object="Advice" words="toilets" icon="water.svg"/>
    </skin>
    <skin flow="long" gap="12">
      <use object="Advice" words="buses" icon="bus.svg"/>
      <use object="Advice" words="wifi" icon="wifi.svg"/>
    </skin>
  </object>

  <object name="Advice" flow="row" padding="18" gap="16">
    <param name="words"/> <param name="icon"/>
    <paint color="#173459" radius="16"/>
    <skin size="46"><paint image="$icon" fit="contain"/></skin>
    <column>
      <skin/>
      <text font="size=19, style=B" size="32">{t.$words}</text>
      <text font="size=16" color="#bccde0" lines="3" valign="top">{t.${words}_note}</text>
      <skin weight="0.6"/>
    </column>
  </object>
</layout>
