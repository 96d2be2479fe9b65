<StructureGroup xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Home</Title>
  <DefaultPageTemplate xlink:href="templates/page.xml"/>
</StructureGroup>
