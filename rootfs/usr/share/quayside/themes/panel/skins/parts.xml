<!-- Whatever is touched is at least 60 high, which is 36 pixels on a screen of 480x320. -->
<layout format="1" font="Inter, size=18" color="#eef3f9">
  <object name="Card">
    <paint color="#17212d" radius="14" border="1" border_color="#263445"/>
  </object>

  <object name="Title" flow="column">
    <pixel_rect x="4" y="0" x2="0" y2="0"/>
    <skin/>
    <text font="size=22, style=B" min_zoom="60">{machine}</text>
    <skin size="23">
      <use object="Link" state="online" lamp="#4fdca4" words="Controller online"/>
      <use object="Link" state="quiet" lamp="#ffb938" words="Controller quiet"/>
      <use object="Link" state="waiting" lamp="#8696aa" words="No controller yet"/>
    </skin>
    <skin/>
  </object>

  <object name="Link" flow="row" gap="7" visible="link == '$state'">
    <param name="state"/> <param name="lamp"/> <param name="words"/>
    <skin size="10" aspect="1"><paint color="$lamp" radius="5"/></skin>
    <text name="link" font="size=17" color="#a9b8ca" min_zoom="75">$words</text>
  </object>

  <!-- The most urgent of these shows. -->
  <object name="Status">
    <use object="Notice" visible="unacknowledged" ground="#c62f2a" icon="alarm" ink="white" words="{alarm_shown}">
      <skin name="Acknowledge" size="156" padding="6" set="unacknowledged = 0">
        <skin><paint color="white" radius="9"/></skin>
        <text align="center" font="size=18, style=B" color="#8c1713">Acknowledge</text>
      </skin>
    </use>
    <skin visible="not unacknowledged">
      <use object="Notice" visible="link == 'quiet'" ground="#ffb938" icon="quiet" ink="#231700"
           words="No signal. Showing the last values"/>
      <use object="Notice" visible="link != 'quiet' and alarm" ground="#4d1c1e" icon="seen" ink="#ffdedb"
           words="{alarm} (acknowledged)"/>
      <use object="Notice" visible="link == 'online' and not alarm" ground="#12302a" icon="normal" ink="#c8f5e2"
           words="Running with no alarms"/>
      <use object="Notice" visible="link == 'waiting' and not alarm" ground="#14293f" icon="waiting" ink="#d3e8fd"
           words="Sample values, until a controller connects"/>
    </skin>
  </object>

  <object name="Notice" flow="row">
    <param name="ground"/> <param name="icon"/> <param name="ink"/> <param name="words"/>
    <paint color="$ground" radius="14"/>
    <skin size="54" padding="14"><skin><paint image="$icon.svg" fit="contain"/></skin></skin>
    <text name="notice" color="$ink" font="size=18, style=B" min_zoom="75">$words</text>
    <skin size="6"/>
  </object>

  <object name="Gauges" flow="row" gap="10">
    <use object="Gauge" title="Temperature" value="temperature" format="0.0" unit="°C" top="250" high="220" ink="#ff9d4d"/>
    <use object="Gauge" title="Airflow" value="airflow" format="0" unit="m³/h" top="2000" high="1800" ink="#4cb2ff"/>
    <use object="Gauge" title="Power" value="power" format="0.0" unit="kW" top="25" high="23" ink="#4fdca4"/>
  </object>

  <object name="Gauge">
    <param name="title"/> <param name="value"/> <param name="format"/> <param name="unit"/>
    <param name="top"/> <param name="high"/> <param name="ink"/>
    <use object="Card"/>
    <skin>
      <pixel_rect x="8" y="12" x2="-8" y2="-16"/>
      <skin aspect="1">
        <arc value="$value" max="$top" from="-125" to="125" thickness="10" color="$ink" track="#2a394b" ease="400">
          <band from="$high" color="#ff5c54"/>
        </arc>
        <skin padding="14"><ticks from="-125" to="125" count="11" length="7" thickness="1.5" color="#62748a"/></skin>
        <column>
          <skin weight="1.35"/>
          <text name="$value" align="center" font="size=29, style=B">{$value:$format}</text>
          <text align="center" font="size=17" color="#a9b8ca">$unit</text>
          <skin/>
        </column>
      </skin>
    </skin>
    <skin padding="10"><text align="center" valign="bottom">$title</text></skin>
  </object>

  <object name="Trend">
    <use object="Card" flow="column" padding="12" gap="2">
      <row size="24">
        <text>Temperature, °C</text>
        <text align="right" font="size=17" color="#a9b8ca">Last 2 minutes</text>
      </row>
      <row gap="8">
        <skin size="34" font="size=16" color="#a9b8ca">
          <text align="right" valign="top">250</text>
          <text align="right">125</text>
          <text align="right" valign="bottom">0</text>
        </skin>
        <skin>
          <pixel_rect x="0" y="10" x2="0" y2="-10"/>
          <!-- A value that is no number leaves a gap in the line. -->
          <chart name="Trend" value="if(link == 'quiet', '--', temperature)" history="history" seconds="120"
                 min="0" max="250" color="#ff9d4d" track="#2f3f53" fill="#58ff9d4d" thickness="2.5"/>
        </skin>
      </row>
    </use>
  </object>

  <object name="Deck">
    <use object="Card" flow="column" padding="12" gap="6">
      <text>Deck, °C</text>
      <heatmap name="Deck" value="deck" columns="10" rows="6" min="setpoint - 40" max="setpoint + 10"
               smooth="no" radius="6"/>
      <row size="21" gap="6" font="size=16" color="#a9b8ca">
        <text size="34">{setpoint - 40:0}</text>
        <column>
          <skin/>
          <skin size="8"><paint gradient="#14204a #4b2a8c #a8327f #e8603c #faa932 #fdf0a6" direction="right" radius="4"/></skin>
          <skin/>
        </column>
        <text size="34" align="right">{setpoint + 10:0}</text>
      </row>
    </use>
  </object>

  <object name="Set point">
    <use object="Card" flow="column" padding="12" gap="8">
      <row>
        <text size="88">Set point</text>
        <text align="right" font="size=16" color="#a9b8ca">60–240</text>
      </row>
      <skin size="61">
        <field name="Set point" value="setpoint" min="60" max="240" max_length="5" align="center"
               font="size=30, style=B" fill="#0c1219" radius="10"/>
        <skin padding="12"><text align="right" font="size=17" color="#a9b8ca">°C</text></skin>
      </skin>
      <row size="61" gap="8" font="size=22, style=B">
        <button name="Lower" set="setpoint = max(60, setpoint - 5)" fill="#2a394b" radius="10">−5</button>
        <button name="Raise" set="setpoint = min(240, setpoint + 5)" fill="#2a394b" radius="10">+5</button>
      </row>
    </use>
  </object>

  <object name="Switches">
    <use object="Card" flow="column" padding="4">
      <use object="Switch" title="Heater" value="heater"/>
      <use object="Switch" title="Fan" value="fan"/>
      <use object="Switch" title="Conveyor" value="conveyor"/>
    </use>
  </object>

  <object name="Switch" flow="row">
    <param name="title"/> <param name="value"/>
    <skin size="8"/>
    <column>
      <skin/>
      <text>$title</text>
      <text font="size=16" color="#a9b8ca">{if($value, 'On', 'Off')}</text>
      <skin/>
    </column>
    <switch name="$title" value="$value" size="80" color="#1fa874" track="#46566b"/>
  </object>
</layout>
