<?xml version="1.0" encoding="UTF-8"?>
<!-- Pages of three cards. A card's picture is any JPEG, PNG or SVG in pictures/, cropped to fit. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Sights" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Card" words="beacon" picture="lighthouse.svg"/>
    <use object="Card" words="quay" picture="quay.svg"/>
    <use object="Card" words="sail" picture="sailing.svg"/>
  </object>

  <object name="Food" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <use object="Card" words="fish" picture="fish.svg"/>
    <use object="Card" words="coffee" picture="coffee.svg"/>
    <use object="Card" words="ices" picture="ices.svg"/>
  </object>

  <object name="Card" flow="short" padding="8" gap="4">
    <param name="words"/> <param name="picture"/>
    <paint color="#173459" radius="16"/>
    <skin weight="1.2"><paint image="$picture" fit="cover" radius="10"/></skin>
    <column padding="8" gap="3" weight="1.15">
      <text font="size=18, style=B">{t.$words}</text>
      <text font="size=15" color="#bccde0" weight="1" valign="top" min_zoom="80">{t.${words}_story}</text>
      <text font="size=13, style=B" color="#ffc46b">{t.${words}_note}</text>
    </column>
  </object>
</layout>
