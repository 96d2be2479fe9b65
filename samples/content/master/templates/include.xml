<PageTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Include</Title>
</PageTemplate>
