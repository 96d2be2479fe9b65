<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Labels</Title>
  <PageTemplate xlink:href="../templates/data.xml"/>
  <ComponentPresentations>
    <ComponentPresentation>
      <Component xlink:href="../components/labels.xml"/>
    </ComponentPresentation>
  </ComponentPresentations>
</Page>
