<?xml version="1.0" encoding="UTF-8"?>
<!-- The colours: #142b25 is the ground, #fbf3e2 the lettering, #b9cbbd the small print and #efb759 the gold. -->
<layout format="1" font="Inter, size=13" color="#fbf3e2">
  <object name="Board" flow="column">
    <row>
      <column name="menu">
        <pixel_rect x="32" y="20" x2="-30" y2="-8"/>
        <row size="58">
          <use object="Cafe"/>
          <use object="Meal" size="250"/>
        </row>
        <skin size="8"/>
        <use object="Menu" height="44" lines="1" most="112"/>
        <use object="Key"/>
      </column>
      <column name="special" size="272">
        <paint color="#fbf3e2"/>
        <use object="Photos"/>
        <use object="Caption" size="196"/>
      </column>
    </row>
    <use object="News"/>
  </object>

  <!-- An upright screen takes this one. -->
  <object name="Board (Vertical)" flow="column">
    <column name="menu">
      <pixel_rect x="28" y="28" x2="-28" y2="-14"/>
      <row size="58">
        <use object="Cafe"/>
        <use object="Meal" size="196"/>
      </row>
      <skin size="14"/>
      <use object="Menu" height="65" lines="2" most="100"/>
      <use object="Key"/>
    </column>
    <row name="special" size="244">
      <paint color="#fbf3e2"/>
      <use object="Photos" size="252"/>
      <use object="Caption"/>
    </row>
    <use object="News"/>
  </object>

  <!-- A screen as small as 480x320 takes this one: larger lettering, no photos, and pages that turn. -->
  <object name="Board (Small)" flow="column">
    <column name="menu">
      <pixel_rect x="32" y="18" x2="-32" y2="-10"/>
      <skin size="108" flow="long">
        <row gap="16">
          <skin size="68"><paint image="logo.svg" fit="contain"/></skin>
          <text name="cafe" font="serif, size=44, style=B" min_zoom="55">{cafe}</text>
        </row>
        <text name="title" font="serif, size=36, style=I" color="#efb759" align="right" weight="0.8" spacing="2">{title}</text>
      </skin>
      <list name="dishes" data="menu" where="has(row.meal, meal) or row.meal == '' or has(row.meal, 'all day')" group="section"
        item_width="400" column_gap="48" item_size="46" overflow="pages" seconds="12" indicator="none"
        empty="Please ask at the counter">
        <heading size="54" flow="column">
          <text font="Inter, size=21, style=B" color="#efb759" spacing="3" size="44" valign="bottom">{group:upper}</text>
          <skin size="2"/>
          <skin size="2"><paint color="#70efb759"/></skin>
        </heading>
        <row gap="8">
          <text name="dish" font="serif, size=29, style=B" min_zoom="65">{row.name}</text>
          <text font="serif, size=29" align="right" size="94" min_zoom="50">{if(row.price > 0, currency, '')}{row.price:0.00}</text>
        </row>
      </list>
    </column>
    <skin size="56">
      <paint color="#efb759"/>
      <ticker name="news" speed="70" gap="24" font="Inter, size=26, style=B" color="#142b25">{news}</ticker>
    </skin>
  </object>

  <object name="Cafe" flow="row" gap="13">
    <skin size="50"><paint image="logo.svg" fit="contain"/></skin>
    <column>
      <text name="cafe" font="serif, size=30, style=B" size="38" min_zoom="55">{cafe}</text>
      <text font="Inter, size=10, style=B" color="#b9cbbd" spacing="1.4" min_zoom="70">{motto:upper}</text>
    </column>
  </object>

  <object name="Meal" flow="column">
    <text name="title" font="serif, size=30, style=I" color="#efb759" align="right" size="38" spacing="0.6" min_zoom="55">{title}</text>
    <text font="Inter, size=10, style=B" color="#b9cbbd" spacing="1.4" align="right">{served:upper}</text>
  </object>

  <!--
    A short menu grows to max_zoom percent and a long one shrinks to min_zoom. One that is longer still
    turns its pages. Sections and dishes come in the order of the file. If you add a meal to the schedule, add it
    to the choices too: any other word under Meal is warned of.
  -->
  <object name="Menu">
    <param name="height"/> <param name="lines"/> <param name="most"/>
    <list name="dishes" data="menu" where="has(row.meal, meal) or row.meal == '' or has(row.meal, 'all day')" group="section"
      columns="2" column_gap="28" item_size="$height" overflow="fit" min_zoom="80" max_zoom="$most" seconds="12" indicator="none"
      empty="Please ask at the counter" choices="meal: breakfast, lunch, all day">
      <heading size="41"><use object="Section"/></heading>
      <column>
        <row size="23" gap="6">
          <text name="dish" font="serif, size=17, style=B" min_zoom="65">{row.name}</text>
          <use object="Price" size="52"/>
        </row>
        <text font="Inter, size=12" color="#b9cbbd" lines="$lines" valign="top" min_zoom="70">{row.description}</text>
      </column>
    </list>
  </object>

  <object name="Section" flow="column">
    <text font="Inter, size=12, style=B" color="#efb759" spacing="2" size="29" valign="bottom">{group:upper}</text>
    <skin size="4"/>
    <skin size="1"><paint color="#70efb759"/></skin>
  </object>

  <!-- For "4,50 €", write {row.price:0,00} {currency} here and in Caption. -->
  <object name="Price">
    <text font="serif, size=17" align="right" min_zoom="50">{if(row.price > 0, currency, '')}{row.price:0.00}</text>
  </object>

  <object name="Key" size="18">
    <text font="Inter, size=10" color="#b9cbbd" align="right">{footnote}</text>
  </object>

  <!-- Each slideshow keeps the number of its photo in a variable, by which Caption finds the words. -->
  <object name="Photos">
    <slideshow visible="meal == 'breakfast'" folder="specials/breakfast" value="breakfast_slide" seconds="10" fit="cover"/>
    <slideshow visible="meal != 'breakfast'" folder="specials/lunch" value="lunch_slide" seconds="10" fit="cover"/>
  </object>

  <object name="Caption">
    <list name="caption" data="specials" item_size="160" overflow="pages" limit="1" choices="meal: breakfast, lunch"
      where="row.meal == meal and row.slide == if(meal == 'breakfast', breakfast_slide, lunch_slide)">
      <percent_rect y="50" y2="50"/>
      <pixel_rect x="14" y="-81" x2="-14" y2="81"/>
      <column gap="2">
        <skin/>
        <text font="Inter, size=11, style=B" color="#9c3d1a" spacing="2" align="center">TODAY’S SPECIAL</text>
        <text name="special" font="serif, size=24, style=B" color="#142b25" align="center" size="38" min_zoom="60">{row.name}</text>
        <text color="#4a5a52" align="center" min_zoom="65">{row.description}</text>
        <text font="serif, size=30, style=I" color="#9c3d1a" align="center" size="50">{currency}{row.price:0.00}</text>
        <skin/>
      </column>
    </list>
  </object>

  <object name="News" size="36">
    <paint color="#efb759"/>
    <ticker name="news" speed="45" gap="14" font="Inter, size=15, style=B" color="#142b25">{news}</ticker>
  </object>
</layout>
