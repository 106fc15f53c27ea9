<?xml version="1.0" encoding="UTF-8"?>
<!-- The map and its key. The numbers on the map are drawn in pictures/map-places.svg. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Map" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Town map" marks="map-places.svg" middle="60">
      <row name="here" gap="6">
        <pixel_rect x="10" y="-40" x2="142" y2="-10"/>
        <paint color="#ffffff" radius="15"/>
        <skin size="4"/>
        <skin size="12" aspect="1"><paint color="#d9483b" radius="6"/></skin>
        <text font="size=13, style=B" color="#10243d">{t.here}</text>
      </row>
    </use>
    <use object="Key">
      <text name="heading" font="size=22, style=B">{t.around}</text>
      <use object="Stop" number="1" words="pier"/>
      <use object="Stop" number="2" words="market"/>
      <use object="Stop" number="3" words="maritime"/>
      <use object="Stop" number="4" words="sands"/>
      <use object="Stop" number="5" words="light"/>
    </use>
  </object>

  <!-- `middle` is the part that stays in view where the map is cropped: 0 is its left, and 100 its right. -->
  <object name="Town map" weight="5">
    <param name="marks"/> <param name="middle"/>
    <paint image="town-map.svg" fit="cover" justify_u="$middle" radius="16"/>
    <paint image="$marks" fit="cover" justify_u="$middle"/>
  </object>

  <object name="Key" size="290" flow="column" padding="16" gap="2">
    <paint color="#173459" radius="16"/>
  </object>

  <object name="Stop" flow="row" gap="12">
    <param name="number"/> <param name="words"/>
    <skin size="28" aspect="1">
      <paint color="#ffc46b" radius="14"/>
      <text font="size=15, style=B" color="#10243d" align="center">$number</text>
    </skin>
    <column>
      <skin/>
      <text font="size=16, style=B">{t.$words}</text>
      <text font="size=13" color="#bccde0">{t.${words}_note}</text>
      <skin/>
    </column>
  </object>
</layout>
