<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Labels</Title>
  <Content>
    <Labels xmlns="urn:fernhill">
      <label><key>SiteName</key><value>Fernhill Tea</value></label>
      <label><key>Shelf</key><value>On the shelf</value></label>
      <label><key>Water</key><value>Water</value></label>
      <label><key>Steep</key><value>Steep for</value></label>
      <label><key>Minutes</key><value>{0} minutes</value></label>
      <label><key>SoldOut</key><value>Sold out</value></label>
      <label><key>PackSize</key><value>a tin of 100 g</value></label>
      <label><key>FreeDelivery</key><value>€25</value></label>
    </Labels>
  </Content>
</Component>
