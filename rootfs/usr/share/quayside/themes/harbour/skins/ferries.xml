<?xml version="1.0" encoding="UTF-8"?>
<!-- The timetable is data/ferries.csv. {row.time} is the cell in its column Time. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Ferries" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <column padding="4" weight="2.4">
      <paint color="#173459" radius="16"/>
      <column size="64" gap="1">
        <pixel_rect x="12" y="10" x2="-12"/>
        <text name="heading" font="size=22, style=B">{t.sailings}</text>
        <skin>
          <text visible="not notice" font="size=14" color="#5fe0b0">{t.all_well}</text>
          <text name="notice" font="size=14" color="#ffc46b" min_zoom="75">{notice}</text>
        </skin>
      </column>
      <list name="sailings" data="ferries" item_size="43" gap="6" padding="12" empty="{t.no_sailings}">
        <row gap="10">
          <paint color="#0fffffff" radius="10"/>
          <skin size="2"/>
          <text font="size=19, style=B" color="#ffc46b" size="60">{row.time}</text>
          <text font="size=16, style=B" min_zoom="70" clip="no">{row.to}</text>
          <text font="size=14" color="#bccde0" size="66" wrap="no" min_zoom="65">{row.takes}</text>
          <text align="right" size="52" wrap="no" min_zoom="65">{row.fare}</text>
          <skin size="2"/>
        </row>
      </list>
    </column>
    <skin flow="short" padding="18" gap="14">
      <paint color="#173459" radius="16"/>
      <use object="Pier clock" weight="2"/>
      <column weight="1.3">
        <skin/>
        <text font="size=17, style=B" align="center">{t.pier_time}</text>
        <text font="size=13" color="#bccde0" align="center" valign="top" lines="2">{t.gates}</text>
        <skin/>
      </column>
    </skin>
  </object>
</layout>
