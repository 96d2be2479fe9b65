<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Our teas</Title>
  <Regions>
    <Region>
      <RegionName>Main</RegionName>
      <Regions>
        <Region>
          <RegionName>Shelf</RegionName>
          <RegionSchema xlink:href="../schemas/shelf.xml"/>
          <ComponentPresentations>
            <ComponentPresentation>
              <Component xlink:href="../components/morning-mist.xml"/>
              <ComponentTemplate xlink:href="../templates/tea-card.xml"/>
            </ComponentPresentation>
            <ComponentPresentation>
              <Component xlink:href="../components/ember.xml"/>
              <ComponentTemplate xlink:href="../templates/tea-card.xml"/>
            </ComponentPresentation>
            <ComponentPresentation>
              <Component xlink:href="../components/night-garden.xml"/>
              <ComponentTemplate xlink:href="../templates/tea-card.xml"/>
            </ComponentPresentation>
          </ComponentPresentations>
        </Region>
      </Regions>
    </Region>
  </Regions>
</Page>
