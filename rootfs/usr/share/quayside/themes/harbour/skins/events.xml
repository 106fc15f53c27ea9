<?xml version="1.0" encoding="UTF-8"?>
<!-- The events are data/events.csv. The list scrolls when they do not all fit. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Events"><use object="Week" height="55"/></object>
  <object name="Events (Vertical)"><use object="Week" height="76"/></object>

  <object name="Week" flow="column" padding="4">
    <param name="height"/>
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <paint color="#173459" radius="16"/>
    <skin size="42">
      <pixel_rect x="12" y="10" x2="-12"/>
      <text name="heading" font="size=22, style=B">{t.every_week}</text>
    </skin>
    <list name="events" data="events" item_size="$height" item_width="340" gap="6" padding="12" empty="{t.no_events}">
      <row padding="5" gap="10">
        <paint color="#0fffffff" radius="10"/>
        <column size="56">
          <paint color="#195fae" radius="8"/>
          <skin/>
          <text font="size=15, style=B" align="center">{row.day}</text>
          <text font="size=12" align="center">{row.time}</text>
          <skin/>
        </column>
        <column>
          <skin/>
          <text font="size=16, style=B" min_zoom="70">{row.title}</text>
          <text font="size=13" color="#bccde0" min_zoom="80">{row.note}</text>
          <skin/>
        </column>
      </row>
    </list>
  </object>
</layout>
