<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>020 Ember</Title>
  <ComponentPresentations>
    <ComponentPresentation>
      <Component xlink:href="../components/ember.xml"/>
      <ComponentTemplate xlink:href="../templates/tea.xml"/>
    </ComponentPresentation>
  </ComponentPresentations>
</Page>
