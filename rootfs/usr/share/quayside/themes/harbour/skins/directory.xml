<?xml version="1.0" encoding="UTF-8"?>
<!-- The places are data/directory.csv. A visitor narrows them by typing, or by their column Kind. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Directory" flow="column">
    <pixel_rect x="6" y="68" x2="-6" y2="-86"/>
    <row size="60" gap="10">
      <pixel_rect x="10" x2="-10"/>
      <use object="Search box"/>
      <use object="Kinds" size="380"/>
    </row>
    <use object="Places" across="2"/>
  </object>

  <object name="Directory (Vertical)" flow="column">
    <pixel_rect x="6" y="68" x2="-6" y2="-86"/>
    <column size="130" gap="10">
      <pixel_rect x="10" x2="-10"/>
      <use object="Search box"/>
      <use object="Kinds"/>
    </column>
    <use object="Places" across="1"/>
  </object>

  <!-- A touch on the field brings up a keyboard in the visitor's language. -->
  <object name="Search box">
    <field name="Query" value="query" placeholder="{t.search}" icon="search" font="size=18" radius="16" max_length="40">
      <paint color="#0a1a30" radius="16" border="1.5" border_color="#5b82b5"/>
    </field>
  </object>

  <object name="Kinds" flow="row" gap="5" font="size=14, style=B">
    <use object="Kind" name="All" kind="all"/>
    <use object="Kind" name="Eat" kind="eat"/>
    <use object="Kind" name="Shop" kind="shop"/>
    <use object="Kind" name="Stay" kind="stay"/>
    <use object="Kind" name="Useful" kind="useful"/>
  </object>

  <object name="Kind" set="kind = '$kind'">
    <param name="kind"/>
    <paint color="#173459" radius="16"/>
    <skin visible="kind == '$kind'"><paint gradient="#2272c8 #195fae" radius="16"/></skin>
    <text font="size=14, style=B" align="center">{t.kind_$kind}</text>
  </object>

  <!-- In the order of the file, which has the nearest first. For A to Z, add sort="name" to the list. -->
  <object name="Places">
    <param name="across"/>
    <list name="places" data="directory" where="kind == 'all' or row.kind == kind" search="query"
      columns="$across" item_size="60" gap="8" padding="10" empty="{t.nothing_found}">
      <row padding="6" gap="10">
        <paint color="#173459" radius="14"/>
        <skin size="0"/>
        <column>
          <skin/>
          <text font="size=16, style=B" min_zoom="70">{row.name}</text>
          <text font="size=13" color="#bccde0" min_zoom="80">{row.what} · {row.where}</text>
          <skin/>
        </column>
        <column size="68">
          <paint color="#0e2545" radius="9"/>
          <skin/>
          <text font="size=17, style=B" color="#ffc46b" align="center">{row.minutes}</text>
          <text font="size=11" color="#bccde0" align="center">{t.walk}</text>
          <skin/>
        </column>
      </row>
    </list>
  </object>
</layout>
