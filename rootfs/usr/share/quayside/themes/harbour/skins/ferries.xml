<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Ferries" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <column padding="16" gap="6" weight="2.2">
      <paint color="#173459" radius="16"/>
      <row size="38">
        <text name="heading" font="Inter, size=22, style=B" size="160">Daily sailings</text>
        <text name="notice" font="Inter, size=14" color="#5fe0b0" align="right">{notice}</text>
      </row>
      <use object="Sailing" time="09:15" to="Skerry Island" takes="35 minutes" fare="£8"/>
      <use object="Sailing" time="11:00" to="Seal Rocks cruise" takes="1 hour" fare="£14"/>
      <use object="Sailing" time="12:45" to="Port Averil" takes="50 minutes" fare="£11"/>
      <use object="Sailing" time="14:30" to="Skerry Island" takes="35 minutes" fare="£8"/>
      <use object="Sailing" time="18:00" to="Sunset cruise" takes="1½ hours" fare="£18"/>
    </column>
    <skin flow="short" padding="18" gap="14">
      <paint color="#173459" radius="16"/>
      <use object="Pier clock" weight="2.6"/>
      <column weight="1.3">
        <skin/>
        <text font="Inter, size=17, style=B" align="center">Pier time</text>
        <text font="Inter, size=13" color="#bccde0" align="center" valign="top" lines="2">Gates close five minutes early.</text>
        <skin/>
      </column>
    </skin>
  </object>

  <object name="Sailing" flow="row" gap="12">
    <param name="time"/> <param name="to"/> <param name="takes"/> <param name="fare"/>
    <paint color="#0fffffff" radius="10"/>
    <skin size="2"/>
    <text font="Inter, size=19, style=B" color="#ffc46b" size="62">$time</text>
    <text font="Inter, size=16, style=B" weight="3">$to</text>
    <text color="#bccde0" weight="2">$takes</text>
    <text align="right" size="44">$fare</text>
    <skin size="2"/>
  </object>
</layout>
