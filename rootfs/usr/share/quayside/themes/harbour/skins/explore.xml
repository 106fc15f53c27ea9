<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Sights" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Card" name="Beacon Light" title="Beacon Light" picture="lighthouse.svg" note="10:00 to 17:00 · £5"
      story="Climb 142 steps for a view of three counties and, most days, dolphins."/>
    <use object="Card" name="The painted quay" title="The painted quay" picture="quay.svg" note="Always open · free"
      story="Each house took the colour of its family’s boat, to be found in a fog."/>
    <use object="Card" name="Sail the Sound" title="Sail the Sound" picture="sailing.svg" note="From the pier · £22"
      story="Take the helm of a restored pilot cutter. No experience needed."/>
  </object>

  <object name="Food" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Card" name="The Net Loft" title="The Net Loft" picture="fish.svg" note="12:00 to 22:00 · the quay"
      story="Whatever the boats landed this morning, grilled over oak."/>
    <use object="Card" name="Slack Water" title="Slack Water" picture="coffee.svg" note="07:30 to 16:00 · the pier"
      story="Coffee, warm buns and a window seat over the harbour."/>
    <use object="Card" name="Two Scoops" title="Two Scoops" picture="ices.svg" note="11:00 to 19:00 · the beach"
      story="Made with milk from the headland. Try the sea salt and honey."/>
  </object>

  <object name="Card" flow="short" padding="8" gap="4">
    <param name="title"/> <param name="picture"/> <param name="story"/> <param name="note"/>
    <paint color="#173459" radius="16"/>
    <skin weight="1.2">
      <paint image="$picture" fit="cover" radius="10"/>
    </skin>
    <column padding="8" gap="3" weight="1.15">
      <text font="Inter, size=18, style=B">$title</text>
      <text font="Inter, size=14" color="#bccde0" weight="1" valign="top">$story</text>
      <text font="Inter, size=13, style=B" color="#ffc46b">$note</text>
    </column>
  </object>
</layout>
