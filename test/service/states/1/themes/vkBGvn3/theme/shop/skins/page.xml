<layout format="1">
  <object name="Page"><table data="prices" columns="Name, Price"/></object>
</layout>
