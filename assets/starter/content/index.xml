<?xml version="1.0" encoding="utf-8"?>
<!-- A page's URL follows from where its file lies: this one is /index. -->
<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Data>
    <Title>Home</Title>
    <Regions>
      <Region>
        <RegionName>Main</RegionName>
        <ComponentPresentations>
          <ComponentPresentation>
            <Component xlink:href="components/welcome.xml"/>
          </ComponentPresentation>
        </ComponentPresentations>
      </Region>
    </Regions>
  </Data>
</Page>
