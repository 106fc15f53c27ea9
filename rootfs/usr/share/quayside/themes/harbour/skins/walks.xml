<?xml version="1.0" encoding="UTF-8"?>
<!-- Two walks, made of the parts in map.xml. Each route is a picture that lies over the map. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Cliff path" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Town map" marks="map-cliff-path.svg" middle="80"/>
    <use object="Key">
      <text name="heading" font="size=22, style=B">{t.cliff}</text>
      <text font="size=13" color="#ffc46b">{t.cliff_note}</text>
      <use object="Stop" number="1" words="cliff_1"/>
      <use object="Stop" number="2" words="cliff_2"/>
      <use object="Stop" number="3" words="cliff_3"/>
      <use object="Stop" number="4" words="cliff_4"/>
    </use>
  </object>

  <object name="Old town" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Town map" marks="map-old-town.svg" middle="45"/>
    <use object="Key">
      <text name="heading" font="size=22, style=B">{t.old_town}</text>
      <text font="size=13" color="#ffc46b">{t.old_town_note}</text>
      <use object="Stop" number="1" words="old_town_1"/>
      <use object="Stop" number="2" words="old_town_2"/>
      <use object="Stop" number="3" words="old_town_3"/>
      <use object="Stop" number="4" words="old_town_4"/>
    </use>
  </object>
</layout>
