<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>404</Title>
  <ComponentPresentations>
    <ComponentPresentation>
      <Component xlink:href="components/not-found.xml"/>
      <ComponentTemplate xlink:href="templates/story.xml"/>
    </ComponentPresentation>
  </ComponentPresentations>
</Page>
