<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>030 Night Garden</Title>
  <ComponentPresentations>
    <ComponentPresentation>
      <Component xlink:href="../components/night-garden.xml"/>
      <ComponentTemplate xlink:href="../templates/tea.xml"/>
    </ComponentPresentation>
  </ComponentPresentations>
</Page>
