<PageTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Data</Title>
  <FileExtension>json</FileExtension>
</PageTemplate>
