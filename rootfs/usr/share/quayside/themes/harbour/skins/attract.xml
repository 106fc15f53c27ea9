<?xml version="1.0" encoding="UTF-8"?>
<!-- What shows while nobody is there: the pictures in attract/, in the order of their names. Add your own photos. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Attract">
    <paint color="#0b1d33"/>
    <slideshow folder="attract" seconds="20" fit="cover" transition="fade"/>
    <!-- The words have a ground of their own, so that they can be read over any photo. -->
    <row name="invitation" padding="14" gap="14">
      <percent_rect x="50" y="100" x2="50"/>
      <pixel_rect x="-216" y="-116" x2="216" y2="-24"/>
      <paint color="#eb0b1d33" radius="46"/>
      <skin size="64" padding="14">
        <paint color="#ffc46b" radius="32"/>
        <skin><paint image="touch.svg" fit="contain"/></skin>
      </skin>
      <column>
        <skin/>
        <text font="size=24, style=B" min_zoom="60">{t.discover} {town}</text>
        <text color="#dbe6f2">{t.touch}</text>
        <skin/>
      </column>
    </row>
  </object>
</layout>
