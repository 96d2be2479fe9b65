<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>020 Brewing</Title>
  <Regions>
    <Region>
      <RegionName>Main</RegionName>
      <ComponentPresentations>
        <ComponentPresentation>
          <Component xlink:href="components/brewing.xml"/>
          <ComponentTemplate xlink:href="templates/story.xml"/>
        </ComponentPresentation>
      </ComponentPresentations>
      <Regions>
        <Region>
          <RegionName>Aside</RegionName>
          <ComponentPresentations>
            <ComponentPresentation>
              <Component xlink:href="components/morning-mist.xml"/>
              <ComponentTemplate xlink:href="templates/tea-card.xml"/>
            </ComponentPresentation>
          </ComponentPresentations>
        </Region>
      </Regions>
    </Region>
  </Regions>
</Page>
