<?xml version="1.0" encoding="UTF-8"?>
<layout format="1" font="Inter, size=14" color="#ffffff">
  <!-- The look gives each desk its background. -->
  <object name="Desk"/>

  <object name="Welcome" window_size="340x212" flow="column" padding="16" gap="8" color="#16161c">
    <paint color="#f4f4f7"/>
    <row size="52" gap="12">
      <skin size="52"><paint image="quayside.svg" fit="contain"/></skin>
      <column>
        <text font="Inter, size=22, style=B">Quayside</text>
        <text color="#585a68">A workstation in a folder of text files</text>
      </column>
    </row>
    <skin size="1"><paint color="#c4c5cf"/></skin>
    <use object="Tip" do="Tap the desk" or="F1" for="Menu"/>
    <use object="Tip" do="Hold the desk" or="F2" for="Windows"/>
    <use object="Tip" do="Swipe" or="Ctrl+Arrow" for="More room"/>
    <use object="Tip" do="Hold a title" or="Alt+Space" for="Arrange"/>
  </object>

  <object name="Tip" flow="row">
    <param name="do"/> <param name="or"/> <param name="for"/>
    <text font="Inter, size=14, style=B">$for</text>
    <text weight="1.15">$do</text>
    <text color="#585a68" align="right">$or</text>
  </object>
</layout>
