<?xml version="1.0" encoding="UTF-8"?>
<!-- Each indicator runs through its two frames once: in a day, in an hour and in a minute. -->
<layout format="1">
  <object name="Pier clock" aspect="1">
    <anim_vars name="1">
      <frame a_hour="0"/> <frame a_hour="720"/>
      <indicator name="hour"/>
    </anim_vars>
    <anim_vars name="2">
      <frame a_minute="0"/> <frame a_minute="360"/>
      <indicator name="minute"/>
    </anim_vars>
    <anim_vars name="3">
      <frame a_second="0"/> <frame a_second="360"/>
      <indicator name="second"/>
    </anim_vars>

    <paint gradient="#ffffff #e3eaf2" radius="999" border="5" border_color="#ffc46b"/>
    <skin>
      <percent_rect x="6" y="6" x2="94" y2="94"/>
      <ticks count="60" length="3" thickness="1.2" color="#7d90a8"/>
      <ticks count="12" length="13" thickness="3.5" color="#10243d"/>
      <needle name="hour hand" angle="a_hour" length="54" tail="10" thickness="7" color="#10243d"/>
      <needle name="minute hand" angle="a_minute" length="82" tail="12" thickness="5" color="#10243d"/>
      <needle name="second hand" angle="a_second" length="88" tail="20" thickness="2" color="#e2593f"/>
      <needle name="hub" angle="0" length="0" thickness="9" color="#e2593f"/>
    </skin>
  </object>
</layout>
