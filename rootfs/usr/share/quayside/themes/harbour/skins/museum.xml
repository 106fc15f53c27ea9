<?xml version="1.0" encoding="UTF-8"?>
<!-- The 3D exhibit. For your own, put a .3ds file and its textures in models/ and name it in obj3d. -->
<layout format="1" font="Inter, size=15" color="#ffffff">
  <object name="Museum" flow="long" gap="12">
    <pixel_rect x="16" y="68" x2="-16" y2="-96"/>
    <skin name="case" weight="5">
      <paint image="spotlight.svg" align_u="stretch" align_v="stretch" radius="16"/>
      <!-- It turns once as the page opens, and then rests: an idle kiosk draws nothing. -->
      <anim_vars name="arrival">
        <frame turn="-200"/>
        <frame turn="25"/>
        <sequence name="anim_Spawn">
          <frame render="0" seconds="1.6" easing="out"/>
          <frame render="1"/>
        </sequence>
      </anim_vars>
      <skin name="Anchor">
        <pixel_rect y="4" y2="-20"/>
        <paint render="scene3d" antialias="yes" turnable="yes">
          <obj3d model="anchor.3ds">
            <material visible_face="cw" diffuse_source="none" reflection_source="map" reflection_op="replace"/>
            <transform op="rotate" x="90"/>
            <transform op="rotate" y="turn"/>
            <transform op="rotate" x="-8" z="12"/>
          </obj3d>
        </paint>
      </skin>
      <skin>
        <percent_rect y="100"/>
        <pixel_rect y="-32" y2="-8"/>
        <text font="size=13" color="#bccde0" align="center">{t.turn_it}</text>
      </skin>
    </skin>
    <column name="label" size="300" padding="20" gap="6">
      <paint color="#173459" radius="16"/>
      <text font="size=13, style=B" color="#ffc46b">{t.exhibit_series}</text>
      <text name="heading" font="size=26, style=B">{t.exhibit}</text>
      <text font="size=15" color="#bccde0" weight="1" valign="top">{t.exhibit_story}</text>
      <text font="size=13, style=B" color="#ffc46b">{t.exhibit_note}</text>
    </column>
  </object>
</layout>
