<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Footer</Title>
  <ComponentPresentations>
    <ComponentPresentation>
      <Component xlink:href="../components/footnote.xml"/>
      <ComponentTemplate xlink:href="../templates/footnote.xml"/>
    </ComponentPresentation>
  </ComponentPresentations>
</Page>
