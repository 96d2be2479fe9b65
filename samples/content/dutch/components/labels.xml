<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Labels</Title>
  <Content>
    <Labels xmlns="urn:fernhill">
      <label><key>SiteName</key><value>Fernhill Thee</value></label>
      <label><key>Shelf</key><value>Op de plank</value></label>
      <label><key>Water</key><value>Water</value></label>
      <label><key>Steep</key><value>Trektijd</value></label>
      <label><key>Minutes</key><value>{0} minuten</value></label>
      <label><key>SoldOut</key><value>Uitverkocht</value></label>
      <label><key>PackSize</key><value>een blik van 100 g</value></label>
      <label><key>FreeDelivery</key><value>€ 25</value></label>
    </Labels>
  </Content>
</Component>
