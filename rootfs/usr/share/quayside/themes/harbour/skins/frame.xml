<?xml version="1.0" encoding="UTF-8"?>
<!-- What every page has: the picture behind it, and the name, search, languages and clock in front. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Backdrop">
    <paint image="night.svg" align_u="stretch" align_v="stretch"/>
  </object>

  <object name="Header">
    <use object="Town"/>
    <use object="Tools"><pixel_rect x="-372" y="4" x2="-180" y2="64"/></use>
    <column name="clock">
      <pixel_rect x="-176" y="9" x2="-18" y2="60"/>
      <text name="time" font="size=24, style=B" align="right" size="29">{clock.time}</text>
      <text name="date" font="size=13" color="#bccde0" align="right">{clock.weekday} {clock.day} {clock.month}</text>
    </column>
  </object>

  <!-- An upright screen takes this one, and has no room for the date. -->
  <object name="Header (Vertical)">
    <use object="Town"/>
    <use object="Tools"><pixel_rect x="-274" y="4" x2="-82" y2="64"/></use>
    <skin name="clock">
      <pixel_rect x="-80" y="14" x2="-16" y2="54"/>
      <text name="time" font="size=20, style=B" align="right">{clock.time}</text>
    </skin>
  </object>

  <!-- For your own logo, put its file in pictures/ and name it in place of anchor.svg. -->
  <object name="Town">
    <skin name="logo">
      <pixel_rect x="16" y="14" x2="56" y2="54"/>
      <paint color="#ffc46b" radius="12"/>
      <skin>
        <pixel_rect x="6" y="6" x2="-6" y2="-6"/>
        <paint image="anchor.svg" fit="contain"/>
      </skin>
    </skin>
    <column name="title">
      <percent_rect x2="43"/>
      <pixel_rect x="68" y="12"/>
      <text name="town" font="size=19, style=B" min_zoom="60">{town}</text>
      <text font="size=13" color="#bccde0">{t.subtitle}</text>
    </column>
  </object>

  <!-- Each button is 60 high and draws less, so that it is still finger-sized on a 480x320 panel. -->
  <object name="Tools" flow="row" gap="4">
    <skin name="Search" size="60" command="GotoDesk Directory">
      <paint color="none" radius="30"/>
      <skin>
        <pixel_rect x="10" y="10" x2="-10" y2="-10"/>
        <paint color="#27466f" radius="20"/>
        <skin><pixel_rect x="10" y="10" x2="-10" y2="-10"/><paint image="search.svg" fit="contain"/></skin>
      </skin>
    </skin>
    <skin name="languages">
      <skin><pixel_rect y="10" y2="-10"/><paint color="#27466f" radius="20"/></skin>
      <!-- For another language, add strings/CODE.toml and a line here, and widen Tools above by 64. -->
      <row>
        <use object="Language" name="English" code="en" label="EN"/>
        <use object="Language" name="Français" code="fr" label="FR"/>
      </row>
    </skin>
  </object>

  <object name="Language" command="Language $code" font="size=14, style=B">
    <param name="code"/> <param name="label"/>
    <paint color="none" radius="30"/>
    <text visible="language != '$code'" align="center" color="#dbe6f2">$label</text>
    <skin visible="language == '$code'">
      <pixel_rect x="4" y="14" x2="-4" y2="-14"/>
      <paint color="#f2f7fc" radius="16"/>
      <text align="center" color="#10243d">$label</text>
    </skin>
  </object>
</layout>
