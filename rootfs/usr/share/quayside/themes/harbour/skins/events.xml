<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Events" flow="column" padding="16" gap="6">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <paint color="#173459" radius="16"/>
    <text name="heading" font="Inter, size=22, style=B" size="36">Every week</text>
    <use object="Event" day="Tue" time="07:00" title="Fish auction" note="Watch from the gallery of the market. Free."/>
    <use object="Event" day="Thu" time="19:30" title="Shanties on the quay" note="Bring a voice. In the chapel if it rains."/>
    <use object="Event" day="Sat" time="09:00" title="Makers’ market" note="Forty stalls in Market Square, until 14:00."/>
    <use object="Event" day="Sun" time="14:00" title="Dinghy racing" note="Best seen from the end of the pier."/>
  </object>

  <object name="Event" flow="row" padding="6" gap="14">
    <param name="day"/> <param name="time"/> <param name="title"/> <param name="note"/>
    <paint color="#0fffffff" radius="10"/>
    <column size="62">
      <paint color="#195fae" radius="8"/>
      <skin/>
      <text font="Inter, size=15, style=B" align="center">$day</text>
      <text font="Inter, size=12" align="center">$time</text>
      <skin/>
    </column>
    <column>
      <skin/>
      <text font="Inter, size=16, style=B">$title</text>
      <text font="Inter, size=13" color="#bccde0">$note</text>
      <skin/>
    </column>
  </object>
</layout>
