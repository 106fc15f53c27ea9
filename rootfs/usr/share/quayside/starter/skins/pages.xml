<?xml version="1.0" encoding="UTF-8"?>
<!-- Every text has this font and colour, unless it names its own. -->
<layout format="1" font="Inter, size=20" color="#ffffff">
  <object name="Backdrop">
    <!-- Put a photo in pictures/, and name it here. -->
    <paint image="backdrop.svg" fit="cover"/>
  </object>

  <!-- A column sets its children one under another. Those without a size share what is left. -->
  <object name="Home" flow="column" padding="36" gap="6">
    <text color="#b9c6e8">{clock.time}</text>
    <skin/>
    <text font="size=24" color="#6fe6d2">Welcome to</text>
    <text font="size=60, style=B">{place}</text>
    <text color="#b9c6e8">{notice}</text>
    <skin/>
    <!-- "long" is a row on a wide screen, and a column on a tall one. -->
    <skin flow="long" gap="16" weight="2.4">
      <use object="Card" desk="Hours" title="Opening hours" note="When to find us"/>
      <use object="Card" desk="Contact" title="Get in touch" note="Take our address along"/>
    </skin>
  </object>

  <object name="Hours" flow="column" padding="36" gap="12">
    <use object="Heading" title="Opening hours" size="72"/>
    <use object="Line" days="Monday to Friday" hours="9:00 – 18:00" size="72"/>
    <use object="Line" days="Saturday" hours="10:00 – 16:00" size="72"/>
    <use object="Line" days="Sunday" hours="Closed" size="72"/>
  </object>

  <object name="Contact" flow="column" padding="36" gap="12">
    <use object="Heading" title="Get in touch" size="72"/>
    <qr>{website}</qr>
    <text align="center" color="#b9c6e8">{website}</text>
  </object>

  <!-- The pages are made of these. A use gives each param a value, which stands in for its $name. -->
  <object name="Card">
    <param name="desk"/> <param name="title"/> <param name="note"/>
    <!-- A command makes any skin a button. -->
    <column name="$title" command="GotoDesk $desk" padding="20" gap="2">
      <paint color="#20ffffff" radius="20" border="1" border_color="#28ffffff"/>
      <skin/>
      <text font="size=24, style=B">$title</text>
      <text font="size=16" color="#b9c6e8">$note</text>
      <skin/>
    </column>
  </object>

  <object name="Heading">
    <param name="title"/>
    <row padding="8">
      <text font="size=34, style=B">$title</text>
      <button name="Back" size="112" command="GotoDesk Home" fill="#6fe6d2" color="#101a33" font="size=20, style=B">Back</button>
    </row>
  </object>

  <object name="Line">
    <param name="days"/> <param name="hours"/>
    <row padding="20">
      <paint color="#20ffffff" radius="16"/>
      <text>$days</text>
      <text align="right" font="size=20, style=B">$hours</text>
    </row>
  </object>
</layout>
