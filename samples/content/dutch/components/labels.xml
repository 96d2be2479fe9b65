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
      <label><key>core.searchText</key><value>Zoeken</value></label>
      <label><key>core.searchResultsText</key><value>Gevonden pagina's: {0}</value></label>
      <label><key>core.searchNoResultsText</key><value>Niets gevonden</value></label>
      <label><key>core.searchMoreText</key><value>Toon meer</value></label>
      <label><key>core.searchFailedText</key><value>Zoeken lukt nu niet.</value></label>
    </Labels>
  </Content>
</Component>
